package dev.leadline.ecg.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One cycle of a lead, averaged over its beats, after Castaño and Hernández, Sensors 21:4822.
 *
 * <p>As there, beats are aligned on the R peak and a cycle is one RR interval long. The paper does
 * not say where the cycle starts: here 35% of it lies before R, which holds the P wave. Beats are
 * aligned between samples, and each has its own mean level removed.
 *
 * @param peak the position of the R peak in the arrays
 * @param sdMicrovolts the standard deviation across beats
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes the arrays once they are made.
public record EnsembleAverage(
    double rateHz, int peak, int beats, double[] meanMicrovolts, double[] sdMicrovolts) {
  /** How much of a cycle lies before its R peak. */
  public static final double SHARE_BEFORE_PEAK = 0.35;

  private static final double SHORTEST_CYCLE_SECONDS = 0.25;
  private static final double LONGEST_CYCLE_SECONDS = 2;

  /**
   * Averages over the median interval between the peaks.
   *
   * @param peakSeconds the R peaks, in order, from the first sample
   * @return empty if there is no whole cycle without a missing sample
   */
  public static Optional<EnsembleAverage> of(
      double[] microvolts, double rateHz, double[] peakSeconds) {
    if (peakSeconds.length < 2) {
      return Optional.empty();
    }
    double[] intervals =
        IntStream.range(1, peakSeconds.length)
            .mapToDouble(i -> peakSeconds[i] - peakSeconds[i - 1])
            .sorted()
            .toArray();
    return of(microvolts, rateHz, peakSeconds, intervals[intervals.length / 2]);
  }

  /** Averages over a cycle of the given length, which is kept between 0.25 and 2 s. */
  public static Optional<EnsembleAverage> of(
      double[] microvolts, double rateHz, double[] peakSeconds, double cycleSeconds) {
    double seconds =
        Math.max(SHORTEST_CYCLE_SECONDS, Math.min(LONGEST_CYCLE_SECONDS, cycleSeconds));
    int length = (int) Math.round(seconds * rateHz);
    int peak = (int) Math.round(SHARE_BEFORE_PEAK * length);
    List<double[]> cycles = cycles(microvolts, rateHz, peakSeconds, peak, length);
    if (cycles.isEmpty()) {
      return Optional.empty();
    }
    double[] mean = new double[length];
    double[] sd = new double[length];
    for (int i = 0; i < length; i++) {
      for (double[] cycle : cycles) {
        mean[i] += cycle[i] / cycles.size();
      }
      for (double[] cycle : cycles) {
        sd[i] += (cycle[i] - mean[i]) * (cycle[i] - mean[i]);
      }
      sd[i] = Math.sqrt(sd[i] / Math.max(1, cycles.size() - 1));
    }
    return Optional.of(new EnsembleAverage(rateHz, peak, cycles.size(), mean, sd));
  }

  /** Returns a single cycle without noise, such as a model's, in the form of an average. */
  public static EnsembleAverage ofCycle(double[] microvolts, double rateHz, int peak) {
    return new EnsembleAverage(rateHz, peak, 1, microvolts.clone(), new double[microvolts.length]);
  }

  /** Returns the whole cycles of a signal, each cut and levelled as those of this average were. */
  public List<double[]> cyclesOf(double[] microvolts, double signalRateHz, double[] peakSeconds) {
    List<double[]> cycles = new ArrayList<>();
    for (double seconds : peakSeconds) {
      double[] cycle = new double[meanMicrovolts.length];
      Arrays.setAll(cycle, i -> interpolate(microvolts, (seconds + secondsAt(i)) * signalRateHz));
      double level = Arrays.stream(cycle).average().orElseThrow();
      if (Double.isFinite(level)) {
        Arrays.setAll(cycle, i -> cycle[i] - level);
        cycles.add(cycle);
      }
    }
    return cycles;
  }

  public double cycleSeconds() {
    return meanMicrovolts.length / rateHz;
  }

  /** Returns the time of a position in the arrays, from the R peak. */
  public double secondsAt(double position) {
    return (position - peak) / rateHz;
  }

  /** Returns the mean at any time from the R peak; outside the cycle, its nearest end. */
  public double at(double seconds) {
    double position = Math.max(0, Math.min(meanMicrovolts.length - 1, peak + seconds * rateHz));
    return interpolate(meanMicrovolts, position);
  }

  private static List<double[]> cycles(
      double[] microvolts, double rateHz, double[] peakSeconds, int peak, int length) {
    return ofCycle(new double[length], rateHz, peak).cyclesOf(microvolts, rateHz, peakSeconds);
  }

  /** Returns a value between samples, on a spline that keeps a sharp peak's height; NaN outside. */
  public static double interpolate(double[] values, double position) {
    int last = values.length - 1;
    if (!(position >= 0 && position <= last)) {
      return Double.NaN;
    }
    int at = (int) position;
    double part = position - at;
    double before = values[Math.max(0, at - 1)];
    double from = values[at];
    double to = values[Math.min(last, at + 1)];
    double after = values[Math.min(last, at + 2)];
    double square = 2 * before - 5 * from + 4 * to - after;
    double cube = 3 * (from - to) + after - before;
    return from + 0.5 * part * (to - before + part * (square + part * cube));
  }
}
