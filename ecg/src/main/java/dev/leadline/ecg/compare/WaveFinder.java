package dev.leadline.ecg.compare;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Finds the waves of one averaged cycle, of either polarity. The QRS ends where the slope falls
 * quiet. P and T end at their knees: the points farthest from a chord that runs from the wave's
 * steepest point to the level beyond it.
 */
final class WaveFinder {
  private static final double QRS_CORE_SECONDS = 0.06;
  private static final double QRS_REACH_SECONDS = 0.14;
  private static final double QUIET_SECONDS = 0.016;
  private static final double QUIET_SHARE_OF_STEEPEST = 0.07;
  private static final double QUIET_TIMES_MEDIAN_SLOPE = 2.5;
  private static final double SMOOTHING_SECONDS = 0.012;
  private static final double P_REACH_SECONDS = 0.28;
  private static final double P_HALF_WIDTH_SECONDS = 0.09;
  private static final double T_HALF_WIDTH_SECONDS = 0.2;
  private static final double ST_SECONDS = 0.04;

  /** The T peak comes before this long after R, at 60 bpm; it scales as the root of the cycle. */
  private static final double T_REACH_SECONDS = 0.45;

  private static final double LEAST_SHARE_OF_QRS = 0.015;
  private static final double LEAST_STANDARD_ERRORS = 2;

  private final EnsembleAverage average;
  private final double[] values;
  private final double[] smooth;
  private final int last;

  WaveFinder(EnsembleAverage average) {
    this.average = average;
    values = average.meanMicrovolts();
    last = values.length - 1;
    int half = count(SMOOTHING_SECONDS);
    smooth = new double[values.length];
    Arrays.setAll(smooth, i -> between(i - half, i + half).getAverage());
  }

  SegmentCoefficients coefficients() {
    double[] slope = new double[values.length];
    Arrays.setAll(slope, i -> Math.abs(values[clamp(i + 1)] - values[clamp(i - 1)]));
    int steepest = clamp(average.peak());
    for (int i = -count(QRS_CORE_SECONDS); i <= count(QRS_CORE_SECONDS); i++) {
      int at = clamp(average.peak() + i);
      steepest = slope[at] > slope[steepest] ? at : steepest;
    }
    double median = Arrays.stream(slope).sorted().toArray()[last / 2];
    double quiet =
        Math.max(QUIET_SHARE_OF_STEEPEST * slope[steepest], QUIET_TIMES_MEDIAN_SLOPE * median);
    int onset = qrsEdge(slope, quiet, Math.min(steepest, clamp(average.peak())), -1);
    int end = qrsEdge(slope, quiet, Math.max(steepest, clamp(average.peak())), 1);
    double level = between(onset - count(QUIET_SECONDS), onset).getAverage();
    double height = range(between(onset, end));
    int tLimit = average.peak() + count(T_REACH_SECONDS * Math.sqrt(average.cycleSeconds()));
    int pFrom = clamp(onset - count(P_REACH_SECONDS));
    int margin = count(SMOOTHING_SECONDS);
    int pPeak = bulge(pFrom, clamp(onset - margin));
    int tPeak = farthest(clamp(end + count(ST_SECONDS)), clamp(tLimit), level);
    return new SegmentCoefficients(
        wave(pPeak, pFrom, clamp(onset - margin), P_HALF_WIDTH_SECONDS, level, height),
        new Segment(average.secondsAt(onset), average.secondsAt(end), height),
        wave(tPeak, clamp(end + margin), last, T_HALF_WIDTH_SECONDS, level, height),
        level,
        range(between(0, last)),
        average.cycleSeconds());
  }

  private int qrsEdge(double[] slope, double quiet, int from, int direction) {
    int edge = from;
    int limit = clamp(from + direction * count(QRS_REACH_SECONDS));
    for (int i = from; i != limit && Math.abs(i - edge) <= count(QUIET_SECONDS); i += direction) {
      edge = slope[i] > quiet ? i : edge;
    }
    return clamp(edge + direction);
  }

  private Segment wave(
      int peak, int from, int to, double halfWidthSeconds, double level, double qrsMicrovolts) {
    if (peak <= from || peak >= to) {
      return Segment.ABSENT;
    }
    int onset = knee(peak, Math.max(from, peak - count(halfWidthSeconds)));
    int end = knee(peak, Math.min(to, peak + count(halfWidthSeconds)));
    double prominence = Math.abs(smooth[peak] - (smooth[onset] + smooth[end]) / 2);
    double error = average.sdMicrovolts()[peak] / Math.sqrt(average.beats());
    return prominence > Math.max(LEAST_SHARE_OF_QRS * qrsMicrovolts, LEAST_STANDARD_ERRORS * error)
        ? new Segment(average.secondsAt(onset), average.secondsAt(end), values[peak] - level)
        : Segment.ABSENT;
  }

  private int knee(int peak, int beyond) {
    int direction = Integer.signum(beyond - peak);
    double sign = Math.signum(smooth[peak] - smooth[beyond]);
    int steepest = peak;
    for (int i = peak; i != beyond; i += direction) {
      double fall = sign * (smooth[i] - smooth[i + direction]);
      steepest = fall > sign * (smooth[steepest] - smooth[steepest + direction]) ? i : steepest;
    }
    int knee = beyond;
    double deepest = 0;
    for (int i = steepest; i != beyond; i += direction) {
      double depth = -sign * aboveChord(i, steepest, beyond);
      if (depth > deepest) {
        deepest = depth;
        knee = i;
      }
    }
    return knee;
  }

  /** Returns the point that stands out most from the chord across a stretch. */
  private int bulge(int from, int to) {
    int best = from;
    for (int i = from + 1; i < to; i++) {
      best = Math.abs(aboveChord(i, from, to)) > Math.abs(aboveChord(best, from, to)) ? i : best;
    }
    return best;
  }

  /** Returns the turning point of a stretch that is farthest from a level, or -1. */
  private int farthest(int from, int to, double level) {
    int best = -1;
    for (int i = from + 1; i < to; i++) {
      double height = smooth[i] - level;
      boolean turns =
          height * (smooth[i] - smooth[i - 1]) > 0 && height * (smooth[i] - smooth[i + 1]) >= 0;
      best = turns && (best < 0 || Math.abs(height) > Math.abs(smooth[best] - level)) ? i : best;
    }
    return best;
  }

  private double aboveChord(int at, int from, int to) {
    return smooth[at] - smooth[from] - (smooth[to] - smooth[from]) * (at - from) / (to - from);
  }

  private DoubleSummaryStatistics between(int from, int to) {
    return Arrays.stream(values, clamp(from), clamp(to) + 1).summaryStatistics();
  }

  private static double range(DoubleSummaryStatistics stretch) {
    return stretch.getMax() - stretch.getMin();
  }

  private int count(double seconds) {
    return Math.max(1, (int) Math.round(seconds * average.rateHz()));
  }

  private int clamp(int position) {
    return Math.max(0, Math.min(last, position));
  }
}
