package dev.leadline.ecg.rhythm;

import java.util.Arrays;

/** Arithmetic on short series, with the same result on every JVM. */
final class Series {
  /** Keeps a quotient finite when a lead is perfectly flat. */
  static final float TINY = 1e-6f;

  private Series() {}

  static float dot(float[] a, int fromA, float[] b, int fromB, int length) {
    // Four sums at once, because one would wait on itself.
    float first = 0;
    float second = 0;
    float third = 0;
    float fourth = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      first += a[fromA + i] * b[fromB + i];
      second += a[fromA + i + 1] * b[fromB + i + 1];
      third += a[fromA + i + 2] * b[fromB + i + 2];
      fourth += a[fromA + i + 3] * b[fromB + i + 3];
    }
    for (; i < length; i++) {
      first += a[fromA + i] * b[fromB + i];
    }
    return first + second + third + fourth;
  }

  static float dot(float[] a, float[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /** Returns the cosine of the angle between two series: 1 for the same shape at any size. */
  static float likeness(float[] a, float[] b) {
    return dot(a, b) / (sqrt(dot(a, a)) * sqrt(dot(b, b)) + TINY);
  }

  static float rms(float[] values) {
    return sqrt(dot(values, values) / values.length);
  }

  static float mean(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  /** Returns the largest magnitude. */
  static float peak(float[] values) {
    return peak(values, 0, values.length);
  }

  static float peak(float[] values, int from, int to) {
    float peak = 0;
    for (int i = from; i < to; i++) {
      float size = Math.abs(values[i]);
      peak = size > peak ? size : peak;
    }
    return peak;
  }

  /** Returns the changes over {@code lag} steps. */
  static float[] changes(float[] values, int lag) {
    float[] changes = new float[values.length - lag];
    for (int i = 0; i < changes.length; i++) {
      changes[i] = values[i + lag] - values[i];
    }
    return changes;
  }

  /** Returns the values less their mean. */
  static float[] centred(float[] values) {
    float mean = mean(values);
    float[] centred = new float[values.length];
    for (int i = 0; i < centred.length; i++) {
      centred[i] = values[i] - mean;
    }
    return centred;
  }

  /** Returns the magnitudes in rising order. */
  static float[] sortedSizes(float[] values) {
    float[] sizes = new float[values.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(values[i]);
    }
    Arrays.sort(sizes);
    return sizes;
  }

  static float quantile(float[] sorted, double share) {
    double place = share * (sorted.length - 1);
    int below = (int) place;
    int above = Math.min(below + 1, sorted.length - 1);
    return (float) (sorted[below] + (place - below) * (sorted[above] - sorted[below]));
  }

  static float sqrt(float value) {
    return (float) Math.sqrt(Math.max(0, value));
  }

  /** Returns the logarithm of a quotient, kept within 1 to 150 either way. */
  static float logRatio(double above, double below) {
    return (float) Math.max(-5, Math.min(5, StrictMath.log((above + TINY) / (below + TINY))));
  }

  static double probability(double logOdds) {
    return 1 / (1 + StrictMath.exp(-logOdds));
  }
}
