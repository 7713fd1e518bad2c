package dev.leadline.ecg.wavelet;

/**
 * A two-channel filter bank, applied one level at a time to a signal taken as periodic. The taps
 * are written out, because a loop over so few costs several times their arithmetic.
 */
abstract class Wavelet {
  /** Daubechies' orthogonal wavelet with four vanishing moments. */
  static final Wavelet DB4 =
      new Wavelet() {
        private static final float H0 = 0.23037781f;
        private static final float H1 = 0.71484655f;
        private static final float H2 = 0.6308808f;
        private static final float H3 = -0.02798377f;
        private static final float H4 = -0.18703482f;
        private static final float H5 = 0.030841382f;
        private static final float H6 = 0.03288301f;
        private static final float H7 = -0.010597402f;

        @Override
        void analyse(float[] x, int half, float[] into) {
          for (int k = 0, i = 0; k < half; k++, i += 2) {
            float low =
                (H0 * x[i] + H1 * x[i + 1])
                    + (H2 * x[i + 2] + H3 * x[i + 3])
                    + ((H4 * x[i + 4] + H5 * x[i + 5]) + (H6 * x[i + 6] + H7 * x[i + 7]));
            float high =
                (H7 * x[i] - H6 * x[i + 1])
                    + (H5 * x[i + 2] - H4 * x[i + 3])
                    + ((H3 * x[i + 4] - H2 * x[i + 5]) + (H1 * x[i + 6] - H0 * x[i + 7]));
            into[k] = low;
            into[half + k] = high;
          }
        }

        @Override
        void synthesise(float[] c, int half, float[] into) {
          for (int k = 0, a = REACH, d = half + 2 * REACH; k < half; k++, a++, d++) {
            float even =
                (H0 * c[a] + H2 * c[a - 1])
                    + (H4 * c[a - 2] + H6 * c[a - 3])
                    + ((H7 * c[d] + H5 * c[d - 1]) + (H3 * c[d - 2] + H1 * c[d - 3]));
            float odd =
                (H1 * c[a] + H3 * c[a - 1])
                    + (H5 * c[a - 2] + H7 * c[a - 3])
                    - ((H6 * c[d] + H4 * c[d - 1]) + (H2 * c[d - 2] + H0 * c[d - 3]));
            into[2 * k] = even;
            into[2 * k + 1] = odd;
          }
        }
      };

  /** The biorthogonal spline wavelet of Cohen, Daubechies and Feauveau, of orders 3 and 5. */
  static final Wavelet BIOR_3_5 =
      new Wavelet() {
        /** These bring the sums of the long filter's taps, and of the short one's, to root two. */
        private static final float LONG = 1.4142135f / 512;

        private static final float SHORT = 1.4142135f / 8;

        @Override
        void analyse(float[] x, int half, float[] into) {
          for (int k = 0, i = 0; k < half; k++, i += 2) {
            float outer =
                15 * (x[i + 1] + x[i + 10]) - 5 * (x[i] + x[i + 11]) + 19 * (x[i + 2] + x[i + 9]);
            float inner =
                350 * (x[i + 5] + x[i + 6])
                    - 26 * (x[i + 4] + x[i + 7])
                    - 97 * (x[i + 3] + x[i + 8]);
            float high = (x[i + 4] - x[i + 7]) + 3 * (x[i + 6] - x[i + 5]);
            into[k] = LONG * (outer + inner);
            into[half + k] = SHORT * high;
          }
        }

        @Override
        void synthesise(float[] c, int half, float[] into) {
          for (int k = 0, a = REACH, d = half + 2 * REACH; k < half; k++, a++, d++) {
            float even =
                (19 * c[d - 1] - 5 * c[d])
                    + (350 * c[d - 3] - 26 * c[d - 2])
                    + (15 * c[d - 5] - 97 * c[d - 4]);
            float odd =
                (97 * c[d - 1] - 15 * c[d])
                    + (26 * c[d - 3] - 350 * c[d - 2])
                    + (5 * c[d - 5] - 19 * c[d - 4]);
            even = LONG * even + SHORT * (c[a - 2] + 3 * c[a - 3]);
            odd = LONG * odd + SHORT * (3 * c[a - 2] + c[a - 3]);
            into[2 * k] = even;
            into[2 * k + 1] = odd;
          }
        }
      };

  /** How many places more than the signal's length a scratch array needs. */
  static final int MARGIN = 12;

  /** How many earlier coefficients of each kind a value may depend on. */
  private static final int REACH = MARGIN / 2;

  /** Replaces the first {@code count} values with their approximation, then their detail. */
  void split(float[] values, int count, float[] scratch) {
    System.arraycopy(values, 0, scratch, 0, count);
    for (int i = count; i < count + MARGIN; i++) {
      scratch[i] = scratch[i - count];
    }
    analyse(scratch, count / 2, values);
  }

  /** Undoes {@link #split}. */
  void join(float[] values, int count, float[] scratch) {
    int half = count / 2;
    System.arraycopy(values, 0, scratch, REACH, half);
    System.arraycopy(values, half, scratch, half + 2 * REACH, half);
    for (int i = REACH - 1; i >= 0; i--) {
      scratch[i] = scratch[i + half];
      scratch[half + REACH + i] = scratch[count + REACH + i];
    }
    synthesise(scratch, half, values);
  }

  /** Takes a signal that is followed by its own start. */
  abstract void analyse(float[] x, int half, float[] into);

  /** Takes the approximation and then the detail, each after {@link #REACH} of its own end. */
  abstract void synthesise(float[] c, int half, float[] into);
}
