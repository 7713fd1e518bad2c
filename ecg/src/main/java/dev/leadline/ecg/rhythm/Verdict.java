package dev.leadline.ecg.rhythm;

/**
 * What two seconds of waveform show.
 *
 * @param ventricular the log-odds of a fast ventricular rhythm of any kind
 * @param fibrillation the log-odds of flutter or fibrillation
 * @param rateBpm of the wave on the lead where it repeats best
 */
record Verdict(double endSeconds, float ventricular, float fibrillation, double rateBpm) {
  static final double SECONDS = Wave.POINTS / Trace.RATE_HZ;
  static final float NO = -6;

  /** Returns the verdict on a window that needed no judging, or allowed none. */
  static Verdict nothing(double endSeconds) {
    return new Verdict(endSeconds, NO, NO, 0);
  }

  double startSeconds() {
    return endSeconds - SECONDS;
  }
}
