package dev.leadline.ecg.qrs;

/** A network's inputs as they are listed, each kept to a few units either side of zero. */
final class Features {
  private static final float LIMIT = 4;
  private static final float TINY = 1e-9f;

  private final float[] values;
  private int count;

  Features(int size) {
    values = new float[size];
  }

  /** Returns the base-2 logarithm within 0.01, by plain arithmetic: fast, and alike on any JVM. */
  static float log2(float value) {
    int bits = Float.floatToRawIntBits(value > TINY ? value : TINY);
    float mantissa = (bits & 0x7fffff) * (1f / (1 << 23));
    return (bits >> 23) - 127 + mantissa * (1.3466f - 0.3466f * mantissa);
  }

  /** Returns e to a power within 0.3%, in the same way. */
  static float exp(float power) {
    float twos = clamp(power * 1.442695f, 60) + 127;
    int whole = (int) twos;
    float fraction = twos - whole;
    return Float.intBitsToFloat(whole << 23) * (1 + fraction * (0.6565f + 0.3435f * fraction));
  }

  static float probability(float logOdds) {
    return 1 / (1 + exp(-logOdds));
  }

  /** Keeps a value within a limit either side of zero. NaN becomes the lower limit. */
  static float clamp(float value, float limit) {
    return value > limit ? limit : value >= -limit ? value : -limit;
  }

  static float correlation(float product, float oneEnergy, float otherEnergy) {
    return product / (float) Math.sqrt(Math.abs(oneEnergy * otherEnergy) + TINY);
  }

  void start() {
    count = 0;
  }

  /** Drops all but the first features, to list others after them. */
  void backTo(int kept) {
    count = kept;
  }

  void add(float value) {
    values[count++] = clamp(value, LIMIT);
  }

  void add(boolean flag) {
    add(flag ? 1 : 0);
  }

  /** Adds the logarithm of a ratio of powers: one unit is a factor of 16. */
  void addPowerRatio(float over, float under) {
    add(log2((over + TINY) / (under + TINY)) / 4);
  }

  /** Adds the logarithm of a ratio of times or widths: one unit is a factor of 1.6. */
  void addRatio(float over, float under) {
    add(log2((over + TINY) / (under + TINY)) * 1.5f);
  }

  /** Adds a correlation, stretched near 1 where small differences matter. */
  void addCorrelation(float correlation) {
    add(-log2(1.01f - clamp(correlation, 1)) / 3);
  }

  void addLogOdds(float logOdds) {
    add(clamp(logOdds, 10) / 4);
  }

  float[] done() {
    if (count != values.length) {
      throw new IllegalStateException(count + " features were listed, not " + values.length);
    }
    return values;
  }
}
