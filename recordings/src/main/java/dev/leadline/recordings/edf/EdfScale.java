package dev.leadline.recordings.edf;

import dev.leadline.recordings.source.Extent;
import java.math.RoundingMode;

/** The range that a signal is written with. The digital minimum is kept for missing samples. */
final class EdfScale {
  private static final double EXACT_STEPS = 1e-6;

  final String physicalMinimum;
  final String physicalMaximum;
  final int digitalMinimum;
  final int digitalMaximum;
  private final double lowest;
  private final double step;

  private EdfScale(double lowest, double highest, int digitalMinimum, long steps) {
    physicalMinimum = EdfNumbers.fit(lowest, RoundingMode.FLOOR);
    physicalMaximum = EdfNumbers.fit(highest, RoundingMode.CEILING);
    this.digitalMinimum = digitalMinimum;
    digitalMaximum = (int) (digitalMinimum + steps);
    this.lowest = Double.parseDouble(physicalMinimum);
    step = (Double.parseDouble(physicalMaximum) - this.lowest) / steps;
  }

  /** Returns a range that keeps every value exactly if there is one, and else the finest. */
  static EdfScale of(Extent extent, int bits) {
    int digitalMinimum = -(1 << (bits - 1));
    long mostSteps = (1L << bits) - 1;
    double span = extent.highest() - extent.lowest();
    double own = extent.step();
    // A step such as 1/32 needs more decimals than a field has, so whole bounds are tried too.
    double[][] bounds = {
      {extent.lowest() - own, extent.highest() + own},
      {Math.floor(extent.lowest() - own), Math.ceil(extent.highest() + own)}
    };
    for (double[] range : bounds) {
      long steps = Math.round((range[1] - range[0]) / own);
      if (own > 0 && steps <= mostSteps) {
        EdfScale exact = new EdfScale(range[0], range[1], digitalMinimum, steps);
        double offGrid = Math.IEEEremainder(extent.lowest() - exact.lowest, own);
        if (Math.abs(offGrid) + Math.abs(exact.step - own) * steps < own * EXACT_STEPS) {
          return exact;
        }
      }
    }
    double largest = Math.max(-extent.lowest(), extent.highest());
    double margin = Math.max(span, largest > 0 ? largest / 1000 : 1) * 4 / mostSteps;
    return new EdfScale(
        extent.lowest() - margin, extent.highest() + margin, digitalMinimum, mostSteps);
  }

  double step() {
    return step;
  }

  int stored(double value) {
    if (!Double.isFinite(value)) {
      return digitalMinimum;
    }
    long count = digitalMinimum + Math.max(1, Math.round((value - lowest) / step));
    return (int) Math.min(digitalMaximum, count);
  }
}
