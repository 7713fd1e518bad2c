package dev.leadline.ecg.alerts;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Standstill;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.state.Snapshot;

/** Asystole and pause: time without a beat, on a lead that was clear enough to show one. */
final class ArrestRule {

  /** Pauses closer together than this are one episode. */
  private static final double PAUSE_HOLD_SECONDS = 10;

  /** Asystole ends with this many beats in a row that are not as far apart as its limit. */
  private static final int RECOVERY_BEATS = 3;

  /** The waveform must have been still for all but this much of a pause. */
  private static final double UNSEEN_SECONDS = 1.1;

  /** A shorter interval may end before the waveform is read. It stands if no noise hid it. */
  private static final double SHORTEST_READ_SECONDS = 2.3;

  /** A standstill that the signal cuts off this little short of the limit counts as reaching it. */
  private static final double CUT_SHORT_SECONDS = 0.4;

  private final Episodes episodes;
  private final BlindTimes blindTimes;
  private final VentricularRules ventricular;

  /** The longest standstill since the last beat. */
  private double stillSeconds;

  /** The latest standstill. */
  private double stillSinceSeconds;

  private double stillUntilSeconds;
  private double pauseEndSeconds;
  private double resumedSeconds;
  private int resumedBeats;

  ArrestRule(Episodes episodes, BlindTimes blindTimes, VentricularRules ventricular) {
    this.episodes = episodes;
    this.blindTimes = blindTimes;
    this.ventricular = ventricular;
  }

  /** Returns whether a beat ends a long interval in which a lead was usable but never still. */
  boolean beatsLostBefore(Beat beat) {
    return beat.rrSeconds() >= SHORTEST_READ_SECONDS
        && stillSeconds == 0
        && blindTimes.clearSince(beat.seconds() - beat.rrSeconds());
  }

  void beat(Beat beat) {
    double rr = beat.rrSeconds();
    double since = beat.seconds() - rr;
    boolean confirmed =
        (rr < SHORTEST_READ_SECONDS || stillSeconds >= rr - UNSEEN_SECONDS)
            && blindTimes.disconnectedUntilSeconds() <= since
            && (stillSeconds > 0 || blindTimes.clearSince(since));
    if (confirmed && rr >= episodes.limit(Limit.ASYSTOLE_S)) {
      asystole(since, rr);
    } else if (confirmed && rr >= episodes.limit(Limit.PAUSE_S)) {
      pauseEndSeconds = beat.seconds();
      raise(AlertType.PAUSE, Limit.PAUSE_S, since, rr);
    }
    if (resumedBeats == 0) {
      resumedSeconds = beat.seconds();
    }
    resumedBeats = Math.min(RECOVERY_BEATS, resumedBeats + 1);
    if (resumedBeats == RECOVERY_BEATS) {
      episodes.ended(AlertType.ASYSTOLE, resumedSeconds);
    }
    stillSeconds = 0;
    stillSinceSeconds = stillUntilSeconds;
  }

  void standstill(Standstill still) {
    double since = Math.max(still.quietSinceSeconds(), blindTimes.disconnectedUntilSeconds());
    double seconds = still.endSeconds() - since;
    stillSeconds = Math.max(stillSeconds, seconds);
    stillSinceSeconds = since;
    stillUntilSeconds = still.endSeconds();
    if (seconds >= episodes.limit(Limit.ASYSTOLE_S)) {
      asystole(since, seconds);
    }
  }

  /**
   * Settles a standstill that the end of the signal cut short. Nothing says that the heart started
   * again, so one that had nearly reached the limit is told as asystole.
   */
  void finish() {
    double now = episodes.nowSeconds();
    double seconds = stillUntilSeconds - stillSinceSeconds;
    if (now - stillUntilSeconds > CUT_SHORT_SECONDS) {
      return;
    }
    if (seconds >= episodes.limit(Limit.ASYSTOLE_S) - CUT_SHORT_SECONDS) {
      episodes.holds(
          AlertType.ASYSTOLE,
          stillSinceSeconds,
          seconds,
          () ->
              new Reason("No heartbeat for the last ")
                  .tenths("duration_s", seconds, " s before the signal ended; the limit is ")
                  .limit(episodes, Limit.ASYSTOLE_S, " s.")
                  .evidence());
    } else if (seconds >= episodes.limit(Limit.PAUSE_S)) {
      raise(AlertType.PAUSE, Limit.PAUSE_S, stillSinceSeconds, seconds);
    }
  }

  void second(double endSeconds) {
    if (endSeconds - pauseEndSeconds >= PAUSE_HOLD_SECONDS) {
      episodes.ended(AlertType.PAUSE, pauseEndSeconds);
    }
  }

  void state(Snapshot snapshot) {
    stillSeconds = snapshot.of(stillSeconds);
    pauseEndSeconds = snapshot.of(pauseEndSeconds);
    resumedSeconds = snapshot.of(resumedSeconds);
    resumedBeats = snapshot.of(resumedBeats);
    if (snapshot.version() > 1) {
      stillSinceSeconds = snapshot.of(stillSinceSeconds);
      stillUntilSeconds = snapshot.of(stillUntilSeconds);
    }
  }

  private void asystole(double onsetSeconds, double seconds) {
    resumedBeats = 0;
    ventricular.asystole(onsetSeconds + seconds);
    raise(AlertType.ASYSTOLE, Limit.ASYSTOLE_S, onsetSeconds, seconds);
  }

  private void raise(AlertType type, Limit limit, double onsetSeconds, double seconds) {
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
