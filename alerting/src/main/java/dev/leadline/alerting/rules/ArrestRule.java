package dev.leadline.alerting.rules;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.state.Snapshot;

/** Asystole and pause: time without a beat, on a lead that would have shown one. */
final class ArrestRule {
  /** How long a beat may take to be reported. */
  private static final double BEAT_DELAY_SECONDS = 1;

  /** Pauses closer together than this are one episode. */
  private static final double PAUSE_HOLD_SECONDS = 10;

  private final Episodes episodes;
  private final Sight sight;
  private double lastBeatSeconds = Double.NaN;
  private double pauseEndSeconds;

  ArrestRule(Episodes episodes, Sight sight) {
    this.episodes = episodes;
    this.sight = sight;
  }

  void beat(Beat beat) {
    double rr = beat.rrSeconds();
    if (rr >= episodes.limit(Limit.PAUSE_S)
        && sight.blindUntilSeconds() <= beat.seconds() - rr
        && !episodes.active(AlertType.ASYSTOLE)) {
      boolean asystole = rr >= episodes.limit(Limit.ASYSTOLE_S);
      raise(asystole ? AlertType.ASYSTOLE : AlertType.PAUSE, beat.seconds() - rr, rr);
      pauseEndSeconds = beat.seconds();
    } else {
      episodes.ended(AlertType.ASYSTOLE, beat.seconds());
    }
    lastBeatSeconds = beat.seconds();
  }

  void second(double endSeconds) {
    double since = Math.max(lastBeatSeconds, sight.disconnectedUntilSeconds());
    if (endSeconds - since >= episodes.limit(Limit.ASYSTOLE_S) + BEAT_DELAY_SECONDS) {
      raise(AlertType.ASYSTOLE, since, endSeconds - since);
    }
    if (endSeconds - pauseEndSeconds >= PAUSE_HOLD_SECONDS) {
      episodes.ended(AlertType.PAUSE, pauseEndSeconds);
    }
  }

  void state(Snapshot snapshot) {
    lastBeatSeconds = snapshot.of(lastBeatSeconds);
    pauseEndSeconds = snapshot.of(pauseEndSeconds);
  }

  private void raise(AlertType type, double onsetSeconds, double seconds) {
    Limit limit = type == AlertType.ASYSTOLE ? Limit.ASYSTOLE_S : Limit.PAUSE_S;
    episodes.holds(
        type,
        onsetSeconds,
        seconds,
        () ->
            new Reason("No heartbeat for ")
                .tenths("duration_s", seconds, " s; the limit is ")
                .limit(episodes, limit, " s.")
                .evidence());
  }
}
