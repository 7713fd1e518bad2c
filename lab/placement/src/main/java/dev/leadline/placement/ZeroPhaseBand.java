package dev.leadline.placement;

import dev.leadline.ecg.filter.Biquad;
import java.util.ArrayList;
import java.util.List;

/**
 * A pass band without mains hum. It filters forward and then backward, which a whole recording
 * allows, so that waves keep their shape and their time.
 */
public enum ZeroPhaseBand {
  /** For small leads, in which muscle noise would hide the waves. */
  MONITORING(40),

  /** For measuring shape: it leaves the height of a narrow QRS as it is. */
  WIDE(150);

  private static final double HIGH_PASS_HZ = 0.4;
  private static final double NOTCH_WIDTH_HZ = 1;
  private static final double HIGHEST_SHARE_OF_RATE = 0.45;
  private static final double PADDING_SECONDS = 2;

  private final double lowPassHz;

  ZeroPhaseBand(double lowPassHz) {
    this.lowPassHz = lowPassHz;
  }

  /** Filters each unbroken stretch apart. Missing samples stay missing. */
  double[] filter(double[] microvolts, double rateHz) {
    double[] filtered = microvolts.clone();
    int from = 0;
    for (int to = 0; to <= filtered.length; to++) {
      if (to == filtered.length || !Double.isFinite(filtered[to])) {
        if (to > from) {
          filterStretch(filtered, from, to - from, rateHz);
        }
        from = to + 1;
      }
    }
    return filtered;
  }

  private void filterStretch(double[] values, int from, int count, double rateHz) {
    // Mirrored ends keep the filters' settling out of the signal.
    int padding = Math.min(count - 1, (int) (PADDING_SECONDS * rateHz));
    double[] padded = new double[count + 2 * padding];
    for (int i = 0; i < padded.length; i++) {
      padded[i] = values[from + count - 1 - Math.abs(count - 1 - Math.abs(i - padding))];
    }
    pass(padded, 0, 1, rateHz);
    pass(padded, padded.length - 1, -1, rateHz);
    System.arraycopy(padded, padding, values, from, count);
  }

  private void pass(double[] values, int first, int step, double rateHz) {
    double highestHz = HIGHEST_SHARE_OF_RATE * rateHz;
    Biquad highPass = Biquad.highPass(HIGH_PASS_HZ, Biquad.BUTTERWORTH_Q, rateHz);
    Biquad lowPass = Biquad.lowPass(Math.min(lowPassHz, highestHz), Biquad.BUTTERWORTH_Q, rateHz);
    List<Biquad> hums = new ArrayList<>();
    for (double mainsHz : new double[] {50, 60}) {
      if (mainsHz < highestHz) {
        hums.add(Biquad.bandPass(mainsHz, NOTCH_WIDTH_HZ, rateHz));
      }
    }
    highPass.settle(values[first]);
    for (int i = first; i >= 0 && i < values.length; i += step) {
      double value = highPass.next(values[i]);
      for (Biquad hum : hums) {
        value -= hum.next(value);
      }
      values[i] = lowPass.next(value);
    }
  }
}
