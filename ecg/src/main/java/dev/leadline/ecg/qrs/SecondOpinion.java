package dev.leadline.ecg.qrs;

/** A slower look at the waveform, which the detector asks for when a peak is in doubt. */
public interface SecondOpinion {
  /** How many log-odds an opinion has. */
  int SIZE = 6;

  /** Never has an opinion. */
  SecondOpinion NONE = (seconds, logOdds) -> false;

  /**
   * Describes a peak, from the values up to {@link BeatDetector#position}.
   *
   * @return whether there was anything to tell
   */
  boolean describe(double seconds, float[] logOdds);
}
