package dev.leadline.ecg.compare;

/** Equations 10 to 12 of Castaño and Hernández, Sensors 21:4822. */
public final class Difference {
  private Difference() {}

  /**
   * Returns the difference of two measures as a percentage of their mean, from 0 to 200. The
   * paper's measures are positive; here the mean is of their sizes, so opposite signs give 200.
   */
  public static double percent(double first, double second) {
    return first == second
        ? 0
        : 200 * Math.abs(first - second) / (Math.abs(first) + Math.abs(second));
  }

  /** Returns 100 less {@link #percent}. */
  public static double similarityPercent(double first, double second) {
    return 100 - percent(first, second);
  }

  /**
   * Returns the motion SNR: the reference's energy over that of its difference from the test
   * signal, in dB, across the samples that both have. Equal signals give infinity.
   */
  public static double motionSnrDb(double[] reference, double[] test) {
    double signal = 0;
    double noise = 0;
    for (int i = 0; i < Math.min(reference.length, test.length); i++) {
      double difference = test[i] - reference[i];
      if (!Double.isNaN(difference)) {
        signal += reference[i] * reference[i];
        noise += difference * difference;
      }
    }
    return 10 * Math.log10(signal / noise);
  }
}
