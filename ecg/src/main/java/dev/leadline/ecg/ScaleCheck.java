package dev.leadline.ecg;

import java.util.Arrays;

/** Watches the start of a stream for samples that are too small to be microvolts. */
final class ScaleCheck {
  private static final double WATCHED_SECONDS = 5;

  /** Even an arm's ECG spans more than this, and one in millivolts spans less. */
  private static final double LEAST_RANGE_MICROVOLTS = 12;

  /** An ECG in volts spans less than this. */
  private static final double MOST_RANGE_IN_VOLTS = 0.02;

  private final double[] lowest;
  private final double[] highest;
  private long samplesLeft;

  ScaleCheck(EngineSettings settings) {
    samplesLeft = (long) (WATCHED_SECONDS * settings.rateHz());
    lowest = new double[settings.montage().channels().size()];
    highest = new double[lowest.length];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  /** A restored stream is past its start, so it is not watched again. */
  void skip() {
    samplesLeft = 0;
  }

  void accept(double[][] microvolts, int count, EngineListener out) {
    int watched = (int) Math.min(count, samplesLeft);
    if (watched <= 0) {
      return;
    }
    double range = 0;
    for (int channel = 0; channel < lowest.length; channel++) {
      for (int i = 0; i < watched; i++) {
        double value = microvolts[channel][i];
        lowest[channel] = value < lowest[channel] ? value : lowest[channel];
        highest[channel] = value > highest[channel] ? value : highest[channel];
      }
      range = Math.max(range, highest[channel] - lowest[channel]);
    }
    samplesLeft -= watched;
    if (samplesLeft == 0 && range > 0 && range < LEAST_RANGE_MICROVOLTS) {
      out.warning(
          "the first 5 s span under 12 microvolts, too little for a beat; if the samples are in "
              + (range < MOST_RANGE_IN_VOLTS
                  ? "volts, multiply them by 1,000,000"
                  : "millivolts, multiply them by 1,000"));
    }
  }
}
