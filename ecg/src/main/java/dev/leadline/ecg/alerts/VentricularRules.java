package dev.leadline.ecg.alerts;

import dev.leadline.ecg.VentricularFibrillation;
import dev.leadline.ecg.VentricularRun;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.state.Snapshot;

/** Ventricular fibrillation, ventricular tachycardia and shorter or slower runs. */
final class VentricularRules {
  /** Runs closer together than this are one episode. */
  private static final double HOLD_SECONDS = 8;

  /** A run is called a mere run only once it has had this long to grow into tachycardia. */
  private static final double SETTLING_SECONDS = 2.5;

  private static final VentricularRun NONE = new VentricularRun(0, 0, 0, 0, 0, 0);

  private final Episodes episodes;
  private final BlindTimes blindTimes;
  private double fibrillationEndSeconds;
  private double tachycardiaEndSeconds;
  private double runEndSeconds;

  /** Waves that lie in an asystole are too fine to be a run. */
  private double stillUntilSeconds;

  private VentricularRun pending = NONE;

  VentricularRules(Episodes episodes, BlindTimes blindTimes) {
    this.episodes = episodes;
    this.blindTimes = blindTimes;
  }

  void fibrillation(VentricularFibrillation waves) {
    fibrillationEndSeconds = waves.endSeconds();
    episodes.holds(
        AlertType.VENTRICULAR_FIBRILLATION,
        waves.startSeconds(),
        waves.rateBpm(),
        () ->
            new Reason("Ventricular flutter or fibrillation, with waves at ")
                .count("rate_bpm", waves.rateBpm(), " a minute; confidence ")
                .count("confidence_percent", 100 * waves.confidence(), "%.")
                .evidence());
  }

  void run(VentricularRun run) {
    if (run.endSeconds() <= stillUntilSeconds) {
      return;
    }
    boolean fast = run.rateBpm() > episodes.limit(Limit.VT_BPM);
    if (fast && run.believable() && run.beats() >= episodes.limit(Limit.VT_BEATS)) {
      pending = NONE;
      tachycardiaEndSeconds = Math.max(tachycardiaEndSeconds, run.endSeconds());
      episodes.holds(
          AlertType.VENTRICULAR_TACHYCARDIA,
          run.startSeconds(),
          run.rateBpm(),
          () ->
              describe(run, " bpm; the limits are ")
                  .limit(episodes, Limit.VT_BEATS, " beats and ")
                  .limit(episodes, Limit.VT_BPM, " bpm.")
                  .evidence());
    } else if (run.startSeconds() > tachycardiaEndSeconds
        && (run.believable() || blindTimes.clearSince(run.startSeconds()))) {
      pending = run;
    }
  }

  void second(double endSeconds) {
    VentricularRun run = pending;
    if (run.beats() > 0
        && (endSeconds - run.endSeconds() >= SETTLING_SECONDS
            || run.endSeconds() - run.startSeconds() >= 2 * SETTLING_SECONDS)) {
      settle();
    }
    expire(AlertType.VENTRICULAR_FIBRILLATION, fibrillationEndSeconds, endSeconds);
    expire(AlertType.VENTRICULAR_TACHYCARDIA, tachycardiaEndSeconds, endSeconds);
    expire(AlertType.PVC_RUN, runEndSeconds, endSeconds);
  }

  /** Returns when tachycardia or fibrillation was last seen. */
  double activeUntilSeconds() {
    return Math.max(fibrillationEndSeconds, tachycardiaEndSeconds);
  }

  /** The heart is still, so there is no need to wait and see whether a run comes back. */
  void asystole(double untilSeconds) {
    stillUntilSeconds = untilSeconds;
    episodes.ended(AlertType.VENTRICULAR_FIBRILLATION, fibrillationEndSeconds);
    episodes.ended(AlertType.VENTRICULAR_TACHYCARDIA, tachycardiaEndSeconds);
  }

  /** Raises the run that was waiting, if any. */
  void settle() {
    VentricularRun run = pending;
    pending = NONE;
    if (run.beats() > 0 && (run.believable() || blindTimes.clearSince(run.startSeconds()))) {
      runEndSeconds = run.endSeconds();
      episodes.holds(
          AlertType.PVC_RUN,
          run.startSeconds(),
          run.beats(),
          () -> describe(run, " bpm.").evidence());
    }
  }

  void state(Snapshot snapshot) {
    fibrillationEndSeconds = snapshot.of(fibrillationEndSeconds);
    tachycardiaEndSeconds = snapshot.of(tachycardiaEndSeconds);
    runEndSeconds = snapshot.of(runEndSeconds);
    pending = snapshot.one(VentricularRun.class, pending);
    if (snapshot.version() > 1) {
      stillUntilSeconds = snapshot.of(stillUntilSeconds);
    }
  }

  private void expire(AlertType type, double lastSeenSeconds, double nowSeconds) {
    if (nowSeconds - lastSeenSeconds >= HOLD_SECONDS) {
      episodes.ended(type, lastSeenSeconds);
    }
  }

  private static Reason describe(VentricularRun run, String after) {
    return new Reason("")
        .count("beats", run.beats(), " ventricular beats in a row at ")
        .count("rate_bpm", run.rateBpm(), after);
  }
}
