package dev.leadline.ecg.wavelet;

import java.util.Arrays;

/** A two-channel filter bank, applied one level at a time to a signal taken as periodic. */
final class Wavelet {
  private static final double[] DB4_SCALING = {
    0.2303778133088965, 0.7148465705529157, 0.6308807679298589, -0.0279837694168599,
    -0.1870348117190931, 0.0308413818355608, 0.0328830116668852, -0.0105974017850690
  };

  /** Daubechies' orthogonal wavelet with four vanishing moments. */
  static final Wavelet DB4 = new Wavelet(DB4_SCALING, DB4_SCALING);

  /** The biorthogonal spline wavelet of Cohen, Daubechies and Feauveau, of orders 3 and 5. */
  static final Wavelet BIOR_3_5 =
      new Wavelet(
          summingToRootTwo(-5, 15, 19, -97, -26, 350, 350, -26, -97, 19, 15, -5),
          summingToRootTwo(0, 0, 0, 0, 1, 3, 3, 1, 0, 0, 0, 0));

  /** How many places more than the signal's length a scratch array needs. */
  static final int MARGIN = 12;

  private final float[] splitLow;
  private final float[] splitHigh;
  private final float[] joinLow;
  private final float[] joinHigh;

  private Wavelet(double[] analysis, double[] synthesis) {
    int taps = analysis.length;
    splitLow = new float[taps];
    splitHigh = new float[taps];
    joinLow = new float[taps];
    joinHigh = new float[taps];
    for (int tap = 0; tap < taps; tap++) {
      int sign = tap % 2 == 0 ? 1 : -1;
      splitLow[tap] = (float) analysis[tap];
      joinLow[tap] = (float) synthesis[tap];
      splitHigh[tap] = (float) (sign * synthesis[taps - 1 - tap]);
      joinHigh[tap] = (float) (sign * analysis[taps - 1 - tap]);
    }
  }

  /** Replaces the first {@code count} values with their approximation, then their detail. */
  void split(float[] values, int count, float[] scratch) {
    System.arraycopy(values, 0, scratch, 0, count);
    for (int i = count; i < count + MARGIN; i++) {
      scratch[i] = scratch[i - count];
    }
    int half = count / 2;
    for (int k = 0; k < half; k++) {
      float low = 0;
      float high = 0;
      for (int tap = 0; tap < splitLow.length; tap++) {
        low += splitLow[tap] * scratch[2 * k + tap];
        high += splitHigh[tap] * scratch[2 * k + tap];
      }
      values[k] = low;
      values[half + k] = high;
    }
  }

  /** Undoes {@link #split}. */
  void join(float[] values, int count, float[] scratch) {
    Arrays.fill(scratch, 0, count + MARGIN, 0);
    int half = count / 2;
    for (int k = 0; k < half; k++) {
      float low = values[k];
      float high = values[half + k];
      for (int tap = 0; tap < joinLow.length; tap++) {
        scratch[2 * k + tap] += joinLow[tap] * low + joinHigh[tap] * high;
      }
    }
    for (int i = count + MARGIN - 1; i >= count; i--) {
      scratch[i - count] += scratch[i];
    }
    System.arraycopy(scratch, 0, values, 0, count);
  }

  private static double[] summingToRootTwo(double... taps) {
    double sum = Arrays.stream(taps).sum();
    return Arrays.stream(taps).map(tap -> tap * Math.sqrt(2) / sum).toArray();
  }
}
