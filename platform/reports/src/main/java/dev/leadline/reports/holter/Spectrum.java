package dev.leadline.reports.holter;

import dev.leadline.reports.holter.IntervalFilter.RrInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The spectrum of normal-to-normal intervals: the mean of the Lomb-Scargle periodograms of 5-minute
 * windows. That method takes the intervals where they lie, so nothing is made up for a gap or an
 * ectopic beat.
 */
final class Spectrum {
  static final double LF_FROM_HZ = 0.04;
  static final double HF_FROM_HZ = 0.15;
  static final double HF_TO_HZ = 0.4;
  static final double SHORTEST_SECONDS = 120;

  private static final double WINDOW_SECONDS = 300;
  private static final double STEP_HZ = 1 / (2 * WINDOW_SECONDS);
  private static final int BINS = (int) Math.round(0.5 / STEP_HZ);
  private static final double LEAST_COVERAGE = 0.5;

  private final List<RrInterval> window = new ArrayList<>();
  private final double[] weightedDensity = new double[BINS];
  private double weightSeconds;
  private int windows;

  void add(RrInterval normal) {
    if (!window.isEmpty() && normal.endSeconds() - window.get(0).endSeconds() > WINDOW_SECONDS) {
      endWindow();
    }
    window.add(normal);
  }

  /** Takes in the intervals so far, if they are enough, and starts a new window. */
  void endWindow() {
    double covered = window.stream().mapToDouble(RrInterval::seconds).sum();
    double span =
        window.isEmpty()
            ? 0
            : window.get(window.size() - 1).endSeconds() - window.get(0).endSeconds();
    if (span >= SHORTEST_SECONDS && covered >= LEAST_COVERAGE * span) {
      double[] density = periodogram(covered / window.size(), span);
      Arrays.setAll(weightedDensity, bin -> weightedDensity[bin] + density[bin] * covered);
      weightSeconds += covered;
      windows++;
    }
    window.clear();
  }

  /** Returns ms² per hertz. A Hann taper keeps slow drift from leaking into the bands. */
  private double[] periodogram(double meanSeconds, double span) {
    double[][] sums = new double[BINS][4];
    double taperPower = 0;
    for (RrInterval interval : window) {
      double time = interval.endSeconds() - window.get(0).endSeconds();
      double taper = Math.pow(Math.sin(Math.PI * time / span), 2);
      taperPower += taper * taper / window.size();
      addPoint(
          sums, 2 * Math.PI * STEP_HZ * time, taper * 1000 * (interval.seconds() - meanSeconds));
    }
    double[] density = new double[BINS];
    double n = window.size();
    for (int bin = 0; bin < BINS && hertz(bin) < 0.5 / meanSeconds; bin++) {
      double[] s = sums[bin];
      double cosSquared = s[2];
      double sinSquared = n - s[2];
      // The sum of squares that a fitted sine wave explains.
      double explained =
          (sinSquared * s[0] * s[0] - 2 * s[3] * s[0] * s[1] + cosSquared * s[1] * s[1])
              / (cosSquared * sinSquared - s[3] * s[3]);
      density[bin] = explained * (span / n) / taperPower;
    }
    return density;
  }

  /** Adds a value's products with each bin's cosine and sine, which rotation gives in turn. */
  private static void addPoint(double[][] sums, double angle, double value) {
    double stepCos = Math.cos(angle);
    double stepSin = Math.sin(angle);
    double cos = stepCos;
    double sin = stepSin;
    for (double[] s : sums) {
      s[0] += value * cos;
      s[1] += value * sin;
      s[2] += cos * cos;
      s[3] += cos * sin;
      double next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
    }
  }

  int windows() {
    return windows;
  }

  double[] hertz() {
    double[] hertz = new double[BINS];
    Arrays.setAll(hertz, Spectrum::hertz);
    return hertz;
  }

  private static double hertz(int bin) {
    return (bin + 1) * STEP_HZ;
  }

  /** Returns ms² per hertz at each of {@link #hertz()}; NaN if no window was long enough. */
  double[] density() {
    return Arrays.stream(weightedDensity).map(sum -> sum / weightSeconds).toArray();
  }

  double powerMs2(double fromHz, double toHz) {
    int from = (int) Math.round(fromHz / STEP_HZ) - 1;
    return Arrays.stream(density(), from, (int) Math.round(toHz / STEP_HZ) - 1).sum() * STEP_HZ;
  }
}
