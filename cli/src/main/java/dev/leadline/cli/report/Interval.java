package dev.leadline.cli.report;

/**
 * The time between two beats in usable signal, with no gap between them.
 *
 * @param normal whether both beats are normal and none seems missed or extra
 */
record Interval(double endSeconds, double seconds, boolean normal) {
  private static final double SAME_BEAT_SECONDS = 0.01;

  /** Returns whether this interval starts on the beat that ends the other. */
  boolean follows(Interval other) {
    return Math.abs(endSeconds - seconds - other.endSeconds) < SAME_BEAT_SECONDS;
  }
}
