package dev.leadline.reports.holter;

/**
 * The time between two beats in usable signal, with no gap between them.
 *
 * @param normal whether both beats are normal and none seems missed or extra
 */
record RrInterval(double endSeconds, double seconds, boolean normal) {
  private static final double SAME_BEAT_SECONDS = 0.01;

  /** Returns whether this interval starts on the beat that ends the other. */
  boolean follows(RrInterval other) {
    return Math.abs(endSeconds - seconds - other.endSeconds) < SAME_BEAT_SECONDS;
  }
}
