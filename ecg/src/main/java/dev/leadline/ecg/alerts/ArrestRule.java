package dev.leadline.ecg.alerts;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Standstill;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.state.Snapshot;

/** Asystole and pause: time without a beat, on a connected lead that would have shown one. */
final class ArrestRule {
  /** With no beat for this much longer than the limit, even a restless trace is asystole. */
  private static final double UNCONFIRMED_SECONDS = 3;

  /** Pauses closer together than this are one episode. */
  private static final double PAUSE_HOLD_SECONDS = 10;

  /** Asystole ends with this many beats in a row that are not as far apart as its limit. */
  private static final int RECOVERY_BEATS = 3;

  /** The waveform must have been still for all but this much of a pause. */
  private static final double UNSEEN_SECONDS = 1.6;

  private final Episodes episodes;
  private final Sight sight;
  private final VentricularRules ventricular;
  private double stillSeconds;
  private double pauseEndSeconds;
  private double resumedSeconds;
  private int resumedBeats;

  ArrestRule(Episodes episodes, Sight sight, VentricularRules ventricular) {
    this.episodes = episodes;
    this.sight = sight;
    this.ventricular = ventricular;
  }

  void beat(Beat beat) {
    double rr = beat.rrSeconds();
    double since = beat.seconds() - rr;
    boolean confirmed =
        stillSeconds >= rr - UNSEEN_SECONDS && sight.disconnectedUntilSeconds() <= since;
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
  }

  void standstill(Standstill still) {
    double limit = episodes.limit(Limit.ASYSTOLE_S);
    double quietSince = Math.max(still.quietSinceSeconds(), sight.disconnectedUntilSeconds());
    double beatlessSince =
        Math.max(
            Math.max(still.startSeconds(), sight.blindUntilSeconds()),
            ventricular.activeUntilSeconds());
    stillSeconds = still.endSeconds() - quietSince;
    if (stillSeconds >= limit
        || still.endSeconds() - beatlessSince >= limit + UNCONFIRMED_SECONDS) {
      double since = Math.min(quietSince, beatlessSince);
      asystole(since, still.endSeconds() - since);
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
  }

  private void asystole(double onsetSeconds, double seconds) {
    resumedBeats = 0;
    ventricular.asystole();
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
