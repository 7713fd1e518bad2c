package dev.leadline.ecg.filter;

/** Values between samples, on the Catmull-Rom spline through them. */
public final class Cubic {
  private Cubic() {}

  /** Returns the value at a fraction of the way from {@code b} to {@code c}. */
  public static float between(float a, float b, float c, float d, float fraction) {
    float cubic = 3 * (b - c) + d - a;
    float square = 2 * a - 5 * b + 4 * c - d;
    return b + 0.5f * fraction * (c - a + fraction * (square + fraction * cubic));
  }

  /**
   * Fills {@code into} with the values a fraction of a step after those that start one step into
   * {@code values}. A step is {@code stride} places, so that interleaved signals shift together.
   */
  public static void shift(float[] values, int stride, float fraction, float[] into, int count) {
    float a = between(1, 0, 0, 0, fraction);
    float b = between(0, 1, 0, 0, fraction);
    float c = between(0, 0, 1, 0, fraction);
    float d = between(0, 0, 0, 1, fraction);
    for (int signal = 0; signal < stride; signal++) {
      float first = values[signal];
      float second = values[signal + stride];
      float third = values[signal + 2 * stride];
      for (int i = signal; i < count; i += stride) {
        float fourth = values[i + 3 * stride];
        into[i] = (a * first + b * second) + (c * third + d * fourth);
        first = second;
        second = third;
        third = fourth;
      }
    }
  }
}
