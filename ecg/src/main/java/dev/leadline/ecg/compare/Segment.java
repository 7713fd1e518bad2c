package dev.leadline.ecg.compare;

/**
 * One wave of an averaged cycle, with times from the R peak. All is NaN if it was not found.
 *
 * @param microvolts for P and T the signed height above the level before the QRS; for the QRS, from
 *     its lowest point to its highest
 */
public record Segment(double onsetSeconds, double endSeconds, double microvolts) {
  static final Segment ABSENT = new Segment(Double.NaN, Double.NaN, Double.NaN);

  public boolean found() {
    return !Double.isNaN(microvolts);
  }

  public double durationSeconds() {
    return endSeconds - onsetSeconds;
  }
}
