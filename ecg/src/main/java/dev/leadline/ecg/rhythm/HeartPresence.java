package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.state.Snapshot;

/** Knows whether anyone's heart is on the electrodes. Without one, silence is no arrest. */
final class HeartPresence {
  /** A heart is known once sure beats outnumber doubtful ones by this many. */
  private static final int CONVINCING_BEATS = 4;

  private static final double SURE_BEAT = 0.5;

  /** A stream is given this long, from its start or a sure beat, to show a heart. */
  private static final double SEARCH_SECONDS = 5;

  private static final double RECENT_SECONDS = 30;

  private int sureBeats;
  private double seenSeconds = Double.NEGATIVE_INFINITY;

  void beat(Beat beat) {
    boolean sure = beat.confidence() >= SURE_BEAT;
    if (!known()) {
      sureBeats = Math.max(0, sureBeats + (sure ? 1 : -1));
    }
    if (sure || known()) {
      seenSeconds = Math.max(seenSeconds, beat.seconds());
    }
  }

  /** Takes a time at which the heart was fibrillating, racing or plainly still. */
  void seen(double seconds) {
    expect();
    seenSeconds = Math.max(seenSeconds, seconds);
  }

  void expect() {
    sureBeats = CONVINCING_BEATS;
  }

  boolean known() {
    return sureBeats >= CONVINCING_BEATS;
  }

  boolean missing(double startSeconds, double nowSeconds) {
    return !known() && nowSeconds - Math.max(startSeconds, seenSeconds) > SEARCH_SECONDS;
  }

  boolean seenRecently(double nowSeconds) {
    return known() && nowSeconds - seenSeconds <= RECENT_SECONDS;
  }

  void state(Snapshot snapshot) {
    sureBeats = snapshot.of(sureBeats);
    seenSeconds = snapshot.of(seenSeconds);
  }
}
