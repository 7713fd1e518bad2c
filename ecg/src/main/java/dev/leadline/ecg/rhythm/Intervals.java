package dev.leadline.ecg.rhythm;

import static dev.leadline.ecg.rhythm.Series.logRatio;
import static dev.leadline.ecg.rhythm.Series.quantile;
import static dev.leadline.ecg.rhythm.Series.sortedSizes;

/**
 * Describes a series of intervals. In atrial fibrillation none predicts the next. With ectopic
 * beats most intervals still agree, or recur two or three beats later, or pair up to twice the
 * usual one; and in sinus arrhythmia they change smoothly.
 */
public final class Intervals {
  /** Intervals that vary less than this are regular, and need no model. */
  public static final float REGULAR_VARIATION = 0.015f;

  static final int FEWEST = 5;

  /** Changes under this share of the interval are within the error of timing a beat. */
  private static final float JITTER_SHARE = 0.01f;

  private static final float CLOSE_SHARE = 0.025f;
  private static final float NEAR_SHARE = 0.07f;

  private Intervals() {}

  /** Returns the median change from one interval to the next, as a share of the mean interval. */
  public static float variation(float[] rrSeconds) {
    return quantile(sortedSizes(Series.changes(rrSeconds, 1)), 0.5) / Series.mean(rrSeconds);
  }

  /** Returns what the model of intervals is shown. */
  public static float[] features(float[] rrSeconds) {
    float[] sorted = sortedSizes(rrSeconds);
    float median = quantile(sorted, 0.5);
    float[] rr = new float[rrSeconds.length];
    for (int i = 0; i < rr.length; i++) {
      rr[i] = Math.min(2.5f, rrSeconds[i] / median) - 1;
    }
    FeatureRow row = new FeatureRow();
    row.add(logRatio(median, 0.75));
    row.add(1 / Series.sqrt(rr.length));
    float[] changes = Series.changes(rr, 1);
    addSizes(changes, row, 0.25, 0.5, 0.75);
    addSizes(Series.changes(changes, 1), row, 0.25, 0.5);
    addSizes(Series.changes(rr, 2), row, 0.3, 0.6);
    addSizes(Series.changes(rr, 3), row, 0.5);
    addSizes(Series.changes(rr, 4), row, 0.5);
    addSizes(rr, row, 0.3, 0.5, 0.8);
    row.add(quantile(sorted, 0.1) / median);
    row.add(Math.min(2.5f, quantile(sorted, 0.9) / median));
    float[] centred = Series.centred(rr);
    float energy = Series.dot(centred, centred) + Series.TINY;
    row.add(Series.dot(centred, 0, centred, 1, rr.length - 1) / energy);
    row.add(Series.dot(centred, 0, centred, 2, rr.length - 2) / energy);
    row.add(widestStep(sorted));
    addMatches(rr, CLOSE_SHARE, row);
    addMatches(rr, NEAR_SHARE, row);
    return row.features();
  }

  private static void addSizes(float[] values, FeatureRow row, double... quantiles) {
    float[] sizes = sortedSizes(values);
    for (double share : quantiles) {
      row.add(logRatio(quantile(sizes, share) + JITTER_SHARE, NEAR_SHARE));
    }
  }

  /** Adds the shares of pairs of intervals that agree, and of those whose successors agree too. */
  private static void addMatches(float[] rr, float tolerance, FeatureRow row) {
    int pairs = 0;
    int single = 0;
    int twice = 0;
    for (int i = 1; i < rr.length; i++) {
      for (int j = 1; j < i; j++) {
        pairs++;
        if (Math.abs(rr[i] - rr[j]) < tolerance) {
          single++;
          twice += Math.abs(rr[i - 1] - rr[j - 1]) < tolerance ? 1 : 0;
        }
      }
    }
    row.add(Series.sqrt((float) single / pairs));
    row.add(Series.sqrt((float) twice / pairs));
    row.add((twice + 0.5f) / (single + 2));
  }

  /** Returns the widest empty stretch among the sorted intervals, over their range. */
  private static float widestStep(float[] sorted) {
    float[] steps = Series.changes(sorted, 1);
    float range = sorted[sorted.length - 2] - sorted[1];
    return Series.peak(steps, 1, steps.length - 1) / (range + JITTER_SHARE);
  }
}
