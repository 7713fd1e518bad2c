package dev.leadline.ecg.rhythm;

import static dev.leadline.ecg.rhythm.Series.logRatio;
import static dev.leadline.ecg.rhythm.Series.quantile;

import dev.leadline.ecg.state.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The stretches before one lead's recent conducted beats. A P wave makes them alike; fibrillatory
 * waves keep no step with the QRS and average away.
 */
final class PWaves {
  private static final double FROM_SECONDS = 0.265;
  private static final int STEP_POINTS = 2;

  /** From 265 to 25 ms before the QRS starts. */
  private static final int POINTS = 13;

  /** From 205 to 65 ms before it: clear of the foot of a wide QRS, and of most T waves. */
  private static final int CORE_FROM = 3;

  private static final int CORE_TO = 11;
  private static final int FEWEST = 4;
  private static final int FEATURES_PER_SPAN = 7;

  private final float[][] stretches;

  PWaves(int beats) {
    stretches = new float[beats][POINTS];
    for (int slot = 0; slot < beats; slot++) {
      forget(slot);
    }
  }

  void keep(int slot, Trace trace, int lead, double onsetSeconds) {
    if (!trace.sample(lead, onsetSeconds - FROM_SECONDS, STEP_POINTS, stretches[slot])) {
      forget(slot);
    }
  }

  void forget(int slot) {
    Arrays.fill(stretches[slot], Float.NaN);
  }

  /** Adds the features, and returns the median likeness of a stretch to the others. */
  float describe(UsualBeat usual, FeatureRow row) {
    List<float[]> whole = spans(0, POINTS);
    boolean seen = whole.size() >= FEWEST && usual.known();
    row.add(seen ? 1 : 0);
    row.add(seen ? 1 - usual.steadiness() : 0);
    if (!seen) {
      for (int i = 0; i < 2 * FEATURES_PER_SPAN; i++) {
        row.add(0);
      }
      return 0;
    }
    float qrs = Series.peak(usual.shape());
    describe(whole, qrs, row);
    return describe(spans(CORE_FROM, CORE_TO), qrs, row);
  }

  void state(Snapshot snapshot) {
    for (float[] stretch : stretches) {
      snapshot.array(stretch);
    }
  }

  private static float describe(List<float[]> spans, float qrsMicrovolts, FeatureRow row) {
    int count = spans.size();
    float[] sizes = new float[count];
    float[] sum = new float[spans.get(0).length];
    for (int i = 0; i < count; i++) {
      float[] span = spans.get(i);
      sizes[i] = Series.sqrt(Series.dot(span, span)) + Series.TINY;
      for (int k = 0; k < span.length; k++) {
        span[k] /= sizes[i];
        sum[k] += span[k];
      }
    }
    float total = Series.dot(sum, sum);
    float[] likeness = new float[count];
    float[] shared = new float[count];
    float[] rest = new float[count];
    for (int i = 0; i < count; i++) {
      float along = Series.dot(spans.get(i), sum);
      likeness[i] = (along - 1) / (Series.sqrt(total - 2 * along + 1) + 0.01f);
      shared[i] = sizes[i] * Math.max(0, likeness[i]);
      rest[i] = sizes[i] * Series.sqrt(1 - likeness[i] * likeness[i]);
    }
    Arrays.sort(likeness);
    Arrays.sort(shared);
    Arrays.sort(rest);
    row.add((total - count) / (count * (count - 1f)));
    row.add(quantile(likeness, 0.25));
    row.add(logRatio(1.02 - quantile(likeness, 0.5), 0.3));
    row.add(logRatio(1.02 - quantile(likeness, 0.8), 0.3));
    row.add(logRatio(quantile(shared, 0.5) / qrsMicrovolts + 0.01, 0.1));
    row.add(logRatio(quantile(rest, 0.5) / qrsMicrovolts + 0.01, 0.1));
    row.add(peakedness(sum));
    return quantile(likeness, 0.5);
  }

  /** A P wave bends more than the tail of a T wave or the foot of a QRS does. */
  private static float peakedness(float[] mean) {
    float[] slope = Series.changes(mean, 1);
    return logRatio(Series.peak(slope, 0, slope.length - 1), Series.rms(mean));
  }

  /** Returns a part of each stretch that is there, less the straight line that fits it. */
  private List<float[]> spans(int from, int to) {
    List<float[]> spans = new ArrayList<>(stretches.length);
    int length = to - from;
    float middle = (length - 1) / 2f;
    float moment = length * (length * length - 1) / 12f;
    for (float[] stretch : stretches) {
      if (!Float.isNaN(stretch[0])) {
        float mean = 0;
        float tilt = 0;
        for (int k = 0; k < length; k++) {
          mean += stretch[from + k] / length;
          tilt += (k - middle) * stretch[from + k] / moment;
        }
        float[] span = new float[length];
        for (int k = 0; k < length; k++) {
          span[k] = stretch[from + k] - mean - tilt * (k - middle);
        }
        spans.add(span);
      }
    }
    return spans;
  }
}
