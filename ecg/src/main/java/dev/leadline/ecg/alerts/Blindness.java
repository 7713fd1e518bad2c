package dev.leadline.ecg.alerts;

import dev.leadline.ecg.Standstill;
import dev.leadline.ecg.limits.Limit;
import dev.leadline.ecg.state.Snapshot;

/**
 * Follows a spell in which no lead shows the heart, whatever hides it from second to second, and
 * says how urgent that is. A sign of danger just before the spell is kept until one alert has told
 * it: it outlasts the alerts that hold a signal alert back, but does not make every later one HIGH.
 */
final class Blindness {
  static final int LASTING_SECONDS = 60;

  /** A blind second that begins within this time of a sign of danger may hide an arrest. */
  private static final double AFTER_DANGER_SECONDS = 10;

  /** After a sign of danger, this many blind seconds raise an alert, whatever their causes. */
  private static final int URGENT_SECONDS = 5;

  /** After VT or VF these do, so that lost beats are told by the time that its alert expires. */
  private static final int HAND_OVER_SECONDS = 3;

  /** The beat that ends a standstill lies within this time of the last that was seen of it. */
  private static final double ENDING_BEAT_SECONDS = 1.5;

  /** By this long after a standstill, such a beat has been reported. */
  private static final double ENDING_REPORTED_SECONDS = 2.5;

  private final Episodes episodes;

  /** Each blind second adds 1 and each other takes 0.5 away. The spell is over at 0. */
  private double level;

  private double onsetSeconds;
  private Urgency untold = Urgency.NONE;

  /** The end of the last standstill that reached the pause limit, unless a beat ended it. */
  private double stillUntilSeconds = Double.NEGATIVE_INFINITY;

  Blindness(Episodes episodes) {
    this.episodes = episodes;
  }

  /** Takes a standstill, of which only the part since the leads were connected counts. */
  void standstill(Standstill still, double connectedSinceSeconds) {
    double since = Math.max(still.quietSinceSeconds(), connectedSinceSeconds);
    if (still.endSeconds() - since >= episodes.limit(Limit.PAUSE_S)) {
      stillUntilSeconds = still.endSeconds();
    }
  }

  void sureBeat(double seconds) {
    if (seconds - stillUntilSeconds <= ENDING_BEAT_SECONDS) {
      stillUntilSeconds = Double.NEGATIVE_INFINITY;
    }
  }

  /** Takes a second, before any alert about it is judged. */
  void second(double endSeconds, boolean blind) {
    if (!blind) {
      level = Math.max(0, level - 0.5);
      untold = level == 0 ? Urgency.NONE : untold;
      return;
    }
    if (level == 0) {
      onsetSeconds = endSeconds - 1;
    }
    level = Math.min(URGENT_SECONDS, level + 1);
    Urgency danger = dangerSince(endSeconds - 1 - AFTER_DANGER_SECONDS, endSeconds);
    untold = danger == Urgency.NONE ? untold : danger;
  }

  /** Returns how urgent an alert is that names the cause of this blind second. */
  Urgency urgency(AlertType type, double endSeconds) {
    if (untold != Urgency.NONE) {
      return untold;
    }
    double since = Math.min(onsetSeconds, episodes.onsetSeconds(type));
    return endSeconds - since >= LASTING_SECONDS ? Urgency.LASTING : Urgency.NONE;
  }

  /** Returns whether a sign of danger must be told now, without an alert's usual wait. */
  boolean overdue() {
    boolean ventricular =
        untold == Urgency.AFTER_TACHYCARDIA || untold == Urgency.AFTER_FIBRILLATION;
    return untold != Urgency.NONE && level >= (ventricular ? HAND_OVER_SECONDS : URGENT_SECONDS);
  }

  /** Notes that an active alert has taken its {@link #urgency} for this second. */
  void told() {
    untold = Urgency.NONE;
  }

  void state(Snapshot snapshot) {
    level = snapshot.of(level);
    onsetSeconds = snapshot.of(onsetSeconds);
    untold = snapshot.of(untold);
    stillUntilSeconds = snapshot.of(stillUntilSeconds);
  }

  private Urgency dangerSince(double seconds, double nowSeconds) {
    if (episodes.heldUntilSeconds(AlertType.ASYSTOLE) >= seconds) {
      return Urgency.AFTER_ASYSTOLE;
    } else if (episodes.heldUntilSeconds(AlertType.VENTRICULAR_FIBRILLATION) >= seconds) {
      return Urgency.AFTER_FIBRILLATION;
    } else if (episodes.heldUntilSeconds(AlertType.VENTRICULAR_TACHYCARDIA) >= seconds) {
      return Urgency.AFTER_TACHYCARDIA;
    } else if (episodes.heldUntilSeconds(AlertType.EXTREME_BRADYCARDIA) >= seconds) {
      return Urgency.AFTER_BRADYCARDIA;
    }
    boolean unended =
        stillUntilSeconds >= seconds && nowSeconds - stillUntilSeconds >= ENDING_REPORTED_SECONDS;
    return unended ? Urgency.AFTER_STANDSTILL : Urgency.NONE;
  }
}
