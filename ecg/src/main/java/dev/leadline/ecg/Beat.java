package dev.leadline.ecg;

/**
 * One heartbeat. Beats are reported in order of time, each once.
 *
 * @param seconds the R peak, from the stream's sample 0 at the nominal rate
 * @param confidence in the label, from 0 to 1
 * @param rrSeconds since the beat before; NaN for a first beat and after a gap
 * @param heartRateBpm over the recent intervals; NaN if unknown
 */
public record Beat(
    long seenIndex,
    double seconds,
    Label label,
    double confidence,
    double rrSeconds,
    double heartRateBpm)
    implements Finding {

  /** The AAMI classes: normal, supraventricular, ventricular, fusion, and paced or unknown. */
  public enum Label {
    N,
    S,
    V,
    F,
    Q
  }
}
