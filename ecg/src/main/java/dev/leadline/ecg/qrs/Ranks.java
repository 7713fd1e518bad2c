package dev.leadline.ecg.qrs;

/** Picks out the largest values of a short list. */
final class Ranks {
  private Ranks() {}

  static int first(float[] values) {
    return largestBut(values, -1);
  }

  /** Returns the position of the second largest, or of the only one. */
  static int second(float[] values) {
    return largestBut(values, first(values));
  }

  private static int largestBut(float[] values, int skipped) {
    int best = skipped == 0 && values.length > 1 ? 1 : 0;
    for (int i = 0; i < values.length; i++) {
      if (i != skipped && values[i] > values[best]) {
        best = i;
      }
    }
    return best;
  }
}
