package dev.leadline.ecg;

/**
 * Three or more ventricular beats in a row. A run is reported again, with the same start, each time
 * it grows or its evidence improves; it has ended when the reports stop.
 *
 * @param endSeconds the last beat so far
 * @param rateBpm over the last few beats of the run
 * @param confidence from 0 to 1, that the waveform of the leads together shows a fast ventricular
 *     rhythm, and neither noise nor conducted beats
 */
public record VentricularRun(
    long seenIndex,
    double startSeconds,
    double endSeconds,
    int beats,
    double rateBpm,
    double confidence)
    implements Finding {
  private static final double LEAST_CONFIDENCE = 0.1;

  /** Returns whether the waveform supports the run well enough to call it a tachycardia. */
  public boolean believable() {
    return confidence >= LEAST_CONFIDENCE;
  }
}
