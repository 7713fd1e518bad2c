package dev.leadline.ecg.average;

import dev.leadline.ecg.filter.Biquad;
import dev.leadline.ecg.wavelet.Denoiser;

/**
 * Finds the P, QRS and T boundaries on one lead's averaged beat, after the db4 denoiser. The QRS
 * ends where its slope stays small; P and T end at the corner that spans the largest trapezium from
 * their steepest point, which needs no threshold. It keeps nothing between calls.
 */
final class Delineator {
  private static final double QRS_BAND_HZ = 35;

  /** The QRS often ends in a slur or a late notch, which a narrower band keeps joined to it. */
  private static final double END_BAND_HZ = 25;

  private static final double WAVE_BAND_HZ = 16;

  /** The QRS is over once its slope stays under these shares of the steepest for these times. */
  private static final double ONSET_SLOPE_SHARE = 0.06;

  private static final double END_SLOPE_SHARE = 0.12;
  private static final double ONSET_QUIET_SECONDS = 0.012;
  private static final double END_QUIET_SECONDS = 0.024;

  private static final double T_CORNER_SECONDS = 0.11;
  private static final double P_CORNER_SECONDS = 0.05;
  private static final double ST_AFTER_QRS_SECONDS = 0.06;
  private static final double LEVEL_SECONDS = 0.02;

  /** A wave smaller than this share of the QRS is taken to be absent. */
  private static final double SMALLEST_WAVE_SHARE = 0.025;

  private final double rateHz;
  private final int length;
  private final Denoiser denoiser;
  private final Biquad qrsBand;
  private final Biquad endBand;
  private final Biquad waveBand;
  private final float[] beat;
  private final float[] slow;

  Delineator(double rateHz, int length) {
    this.rateHz = rateHz;
    this.length = length;
    denoiser = Denoiser.db4(length);
    qrsBand = Biquad.lowPass(QRS_BAND_HZ, Biquad.BUTTERWORTH_Q, rateHz);
    endBand = Biquad.lowPass(END_BAND_HZ, Biquad.BUTTERWORTH_Q, rateHz);
    waveBand = Biquad.lowPass(WAVE_BAND_HZ, Biquad.BUTTERWORTH_Q, rateHz);
    beat = new float[length];
    slow = new float[length];
  }

  Waves delineate(float[] averaged, double peakSeconds, double rrSeconds) {
    System.arraycopy(averaged, 0, beat, 0, length);
    denoiser.clean(beat, length);
    System.arraycopy(beat, 0, slow, 0, length);
    endBand.bothWays(slow, length);
    qrsBand.bothWays(beat, length);
    int peak = values(peakSeconds);
    double rr = rrSeconds > 0 ? rrSeconds : 1;
    int rise = steepest(beat, peak - values(0.06), peak + values(0.06), 0);
    double noise = quietSlope(beat, peak);
    double steep = Math.abs(slope(beat, rise));
    if (steep <= 4 * noise) {
      return Waves.NONE;
    }
    double onset =
        edge(
            beat, Math.min(rise, peak), -1, ONSET_SLOPE_SHARE * steep + noise, ONSET_QUIET_SECONDS);
    double end = qrsEnd(peak);
    int first = (int) onset;
    int last = (int) end + 1;
    double level = mean(first - values(LEVEL_SECONDS), first);
    double smallest = SMALLEST_WAVE_SHARE * swing(first, last);
    smoothWithoutQrs(first, last);
    int tLimit = Math.min(length - 2, peak + values(Math.min(0.62 * Math.sqrt(rr), rr - 0.17)));
    double tEnd = tEnd(last + values(0.06), tLimit, smallest);
    int pFrom = Math.max(1, first - values(Math.min(0.3, 0.36 * rr)));
    int p = prominent(pFrom, first - values(0.03), values(0.055), smallest);
    int st = last + values(ST_AFTER_QRS_SECONDS - LEVEL_SECONDS / 2);
    return new Waves(
        p < 0 ? Double.NaN : pCorner(p, -1, 1) / rateHz,
        p < 0 ? Double.NaN : pCorner(p, 1, first) / rateHz,
        onset / rateHz,
        peakSeconds,
        end / rateHz,
        tEnd / rateHz,
        mean(st, st + values(LEVEL_SECONDS)) - level);
  }

  private double qrsEnd(int peak) {
    int rise = steepest(slow, peak - values(0.06), peak + values(0.06), 0);
    double threshold = END_SLOPE_SHARE * Math.abs(slope(slow, rise)) + quietSlope(slow, peak);
    return edge(slow, Math.max(rise, peak), 1, threshold, END_QUIET_SECONDS);
  }

  /** Walks out of the QRS, and returns where its slope last fell through the threshold. */
  private double edge(float[] x, int from, int step, double threshold, double quietSeconds) {
    int lastSteep = from;
    int quiet = Math.max(2, values(quietSeconds));
    for (int i = from;
        Math.abs(i - from) < values(0.13) && Math.abs(i - lastSteep) <= quiet;
        i += step) {
      lastSteep = Math.abs(slope(x, i)) > threshold ? i : lastSteep;
    }
    double inside = Math.abs(slope(x, lastSteep));
    double outside = Math.abs(slope(x, lastSteep + step));
    double fraction =
        inside > threshold && outside <= threshold ? (inside - threshold) / (inside - outside) : 0;
    return lastSteep + step * (1 + fraction);
  }

  /** Returns the smallest mean slope of any 60 ms, away from the QRS: that of the noise. */
  private double quietSlope(float[] x, int peak) {
    int span = values(0.06);
    double least = Double.POSITIVE_INFINITY;
    for (int from = 1; from + span < length; from += span) {
      double sum = 0;
      for (int i = from; i < from + span; i++) {
        sum += Math.abs(slope(x, i));
      }
      least = Math.abs(from - peak) > span ? Math.min(least, sum / span) : least;
    }
    return least;
  }

  private void smoothWithoutQrs(int first, int last) {
    System.arraycopy(beat, 0, slow, 0, length);
    for (int i = first; i < last; i++) {
      slow[i] = beat[first] + (beat[last] - beat[first]) * (i - first) / (last - first);
    }
    waveBand.bothWays(slow, length);
  }

  private double tEnd(int from, int limit, double smallest) {
    int top = prominent(from, limit - values(0.04), values(0.09), smallest);
    if (top < 0) {
      return Double.NaN;
    }
    int sign = prominence(top, values(0.09)) > 0 ? 1 : -1;
    int fall = steepest(slow, top, Math.min(limit, top + values(0.11)), -sign);
    return corner(fall, Math.min(limit, fall + values(T_CORNER_SECONDS)), sign);
  }

  private double pCorner(int top, int step, int limit) {
    int sign = prominence(top, values(0.055)) > 0 ? 1 : -1;
    int far = bounded(top + step * values(0.05), step, limit);
    int steep = steepest(slow, Math.min(top, far), Math.max(top, far), -sign * step);
    return corner(steep, bounded(steep + step * values(P_CORNER_SECONDS), step, limit), sign);
  }

  private static int bounded(int position, int step, int limit) {
    return step > 0 ? Math.min(position, limit) : Math.max(position, limit);
  }

  /** Returns the point between a wave's steepest and a far one that spans the largest trapezium. */
  private double corner(int steep, int far, int sign) {
    int best = steep;
    double bestArea = 0;
    for (int i = steep; i != far; i += Integer.signum(far - steep)) {
      double area = (double) sign * (slow[steep] - slow[i]) * Math.abs(2 * far - i - steep);
      if (area > bestArea) {
        bestArea = area;
        best = i;
      }
    }
    return best;
  }

  /** Returns the point that stands out most from those a reach either side, or -1 if none does. */
  private int prominent(int from, int to, int reach, double smallest) {
    int best = -1;
    double bestHeight = smallest;
    for (int i = from; i < to; i++) {
      double height = Math.abs(prominence(i, reach));
      boolean turns = (slow[i] - slow[i - 1]) * (slow[i + 1] - slow[i]) <= 0;
      if (turns && height > bestHeight) {
        bestHeight = height;
        best = i;
      }
    }
    return best;
  }

  private double prominence(int at, int reach) {
    return slow[at] - (slow[Math.max(0, at - reach)] + slow[Math.min(length - 1, at + reach)]) / 2;
  }

  /** Returns where the slope is steepest in the direction of a sign, or in either if that is 0. */
  private static int steepest(float[] x, int from, int to, int sign) {
    int best = from;
    double bestSlope = Double.NEGATIVE_INFINITY;
    for (int i = from; i <= to; i++) {
      double own = sign == 0 ? Math.abs(slope(x, i)) : sign * slope(x, i);
      if (own > bestSlope) {
        bestSlope = own;
        best = i;
      }
    }
    return best;
  }

  private static double slope(float[] x, int at) {
    return x[at + 1] - x[at - 1];
  }

  private double mean(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += beat[i];
    }
    return sum / (to - from);
  }

  private double swing(int from, int to) {
    double lowest = beat[from];
    double highest = beat[from];
    for (int i = from; i <= to; i++) {
      lowest = Math.min(lowest, beat[i]);
      highest = Math.max(highest, beat[i]);
    }
    return highest - lowest;
  }

  private int values(double seconds) {
    return (int) Math.round(seconds * rateHz);
  }
}
