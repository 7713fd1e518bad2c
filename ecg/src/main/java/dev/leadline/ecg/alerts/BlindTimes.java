package dev.leadline.ecg.alerts;

import dev.leadline.ecg.Quality;
import dev.leadline.ecg.state.Snapshot;

/** Remembers when no lead showed the heart, so that no rule measures across such a time. */
final class BlindTimes {
  private boolean started;
  private double blindUntilSeconds;
  private double disconnectedUntilSeconds;

  /** Returns whether a lead has lost its electrode or its samples. */
  static boolean off(Quality.Lead lead) {
    return lead.cause() == Quality.Cause.LEAD_OFF
        || lead.cause() == Quality.Cause.FLAT
        || lead.cause() == Quality.Cause.MISSING;
  }

  void quality(Quality quality) {
    if (!started) {
      started = true;
      gapUntil(Math.max(disconnectedUntilSeconds, quality.endSeconds() - 1));
    }
    boolean usable = false;
    boolean connected = false;
    for (Quality.Lead lead : quality.leads()) {
      usable |= lead.grade() != Quality.Grade.UNUSABLE;
      connected |= !off(lead);
    }
    if (!usable) {
      blindUntilSeconds = quality.endSeconds();
    }
    if (!connected) {
      disconnectedUntilSeconds = quality.endSeconds();
    }
  }

  void gapUntil(double seconds) {
    blindUntilSeconds = seconds;
    disconnectedUntilSeconds = seconds;
  }

  /** Returns whether some lead has been usable ever since a time. */
  boolean clearSince(double seconds) {
    return blindUntilSeconds <= seconds;
  }

  /** Returns the end of the last second in which no lead was usable. */
  double blindUntilSeconds() {
    return blindUntilSeconds;
  }

  /** Returns the end of the last second in which no lead was connected. */
  double disconnectedUntilSeconds() {
    return disconnectedUntilSeconds;
  }

  void state(Snapshot snapshot) {
    started = snapshot.of(started);
    blindUntilSeconds = snapshot.of(blindUntilSeconds);
    disconnectedUntilSeconds = snapshot.of(disconnectedUntilSeconds);
  }
}
