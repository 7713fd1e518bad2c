package dev.leadline.ecg.hrv;

import dev.leadline.ecg.filter.Cubic;

/**
 * The power of the interval series from 0.04 to 0.15 Hz and from 0.15 to 0.4 Hz. The series is
 * resampled evenly on a spline, tapered by a Hann window, and measured by Goertzel's recurrence. HF
 * needs a minute of intervals and LF two, with at least half of that span covered.
 */
record BandPowers(double lfMs2, double hfMs2) {
  private static final int POINTS = 512;
  private static final double LF_FROM_HZ = 0.04;
  private static final double HF_FROM_HZ = 0.15;
  private static final double HF_TO_HZ = 0.4;
  private static final double LF_NEEDS_SECONDS = 120;
  private static final double HF_NEEDS_SECONDS = 60;

  /** The mean square of a Hann window. */
  private static final double WINDOW_POWER = 0.375;

  private static final float[] COSINES = new float[POINTS];

  static {
    for (int i = 0; i < POINTS; i++) {
      COSINES[i] = (float) StrictMath.cos(2 * Math.PI * i / POINTS);
    }
  }

  /** Takes normal intervals, with the time at which each ends. */
  static BandPowers of(float[] endSeconds, float[] intervalsMs) {
    double span = endSeconds[endSeconds.length - 1] - endSeconds[0];
    double coveredMs = 0;
    for (float interval : intervalsMs) {
      coveredMs += interval;
    }
    if (span < HF_NEEDS_SECONDS || coveredMs / 1000 < span / 2) {
      return new BandPowers(Double.NaN, Double.NaN);
    }
    float[] even = resample(endSeconds, intervalsMs, (float) (coveredMs / intervalsMs.length));
    float[] power = periodogram(even, (int) Math.ceil(HF_TO_HZ * span));
    double lf = 0;
    double hf = 0;
    for (int bin = (int) Math.ceil(LF_FROM_HZ * span); bin < power.length; bin++) {
      lf += bin < HF_FROM_HZ * span ? power[bin] : 0;
      hf += bin < HF_FROM_HZ * span ? 0 : power[bin];
    }
    return new BandPowers(span < LF_NEEDS_SECONDS ? Double.NaN : lf, hf);
  }

  private static float[] resample(float[] ends, float[] intervals, float mean) {
    int last = ends.length - 1;
    float[] even = new float[POINTS];
    for (int point = 0, i = 0; point < POINTS; point++) {
      float time = ends[0] + (ends[last] - ends[0]) * point / POINTS;
      while (i + 1 < last && ends[i + 1] <= time) {
        i++;
      }
      float fraction = (time - ends[i]) / (ends[i + 1] - ends[i]);
      float before = intervals[Math.max(0, i - 1)];
      float after = intervals[Math.min(last, i + 2)];
      float value = Cubic.between(before, intervals[i], intervals[i + 1], after, fraction);
      even[point] = (value - mean) * (1 - COSINES[point]) / 2;
    }
    return even;
  }

  private static float[] periodogram(float[] even, int bins) {
    float[] newer = new float[bins];
    float[] older = new float[bins];
    for (int point = 0; point < POINTS; point += 4) {
      float first = even[point];
      float second = even[point + 1];
      float third = even[point + 2];
      float fourth = even[point + 3];
      for (int bin = 0; bin < bins; bin++) {
        float gain = 2 * COSINES[bin];
        float a = first + gain * newer[bin] - older[bin];
        float b = second + gain * a - newer[bin];
        float c = third + gain * b - a;
        older[bin] = c;
        newer[bin] = fourth + gain * c - b;
      }
    }
    for (int bin = 0; bin < bins; bin++) {
      double a = newer[bin];
      double b = older[bin];
      double squared = a * a + b * b - 2 * COSINES[bin] * a * b;
      newer[bin] = (float) (2 * Math.max(0, squared) / (WINDOW_POWER * POINTS * POINTS));
    }
    return newer;
  }
}
