package dev.leadline.ecg.wavelet;

/**
 * Wavelet shrinkage of a window of signal. Neither paper gives its thresholds, so these are ours:
 * each fine level's noise is estimated from its own small coefficients, and coefficients are shrunk
 * by the non-negative garrote at three times that, which leaves a QRS its height.
 */
public final class Denoiser {
  private static final float THRESHOLD_SDS = 3;

  /**
   * The SD of Gaussian noise over the mean of its sizes, those above 2.5 times the mean left out.
   */
  private static final float SD_PER_TRIMMED_MEAN = 1.57f;

  private static final int TRIMMING_PASSES = 4;

  private final Wavelet wavelet;
  private final int levels;
  private final int shrunkLevels;
  private final boolean dropsBaseline;
  private final float[] coefficients;
  private final float[] scratch;

  private Denoiser(
      Wavelet wavelet, int levels, int shrunkLevels, boolean dropsBaseline, int longest) {
    this.wavelet = wavelet;
    this.levels = levels;
    this.shrunkLevels = shrunkLevels;
    this.dropsBaseline = dropsBaseline;
    coefficients = new float[padded(longest)];
    scratch = new float[coefficients.length + Wavelet.MARGIN];
  }

  /** Returns the armband paper's denoiser, db4 in four levels, for windows up to this length. */
  public static Denoiser db4(int longest) {
    return new Denoiser(Wavelet.DB4, 4, 3, false, longest);
  }

  /** Returns the WFEES paper's: bior3.5 in eight levels, without the last approximation. */
  static Denoiser bior35(int longest) {
    return new Denoiser(Wavelet.BIOR_3_5, 8, 3, true, longest);
  }

  /** Cleans the first {@code count} values in place. */
  public void clean(float[] values, int count) {
    int length = padded(count);
    // Without the line between its ends, the window wraps round with no step.
    float first = values[0];
    float slope = (values[count - 1] - first) / Math.max(1, count - 1);
    for (int i = 0; i < count; i++) {
      coefficients[i] = values[i] - first - slope * i;
    }
    for (int i = count; i < length; i++) {
      float fade = (float) (length - i) / (length - count + 1);
      coefficients[i] = fade * coefficients[Math.max(0, 2 * (count - 1) - i)];
    }
    for (int level = 0; level < levels; level++) {
      wavelet.split(coefficients, length >> level, scratch);
      if (level < shrunkLevels) {
        shrink(length >> (level + 1), length >> level);
      }
    }
    for (int i = 0; dropsBaseline && i < length >> levels; i++) {
      coefficients[i] = 0;
    }
    for (int level = levels - 1; level >= 0; level--) {
      wavelet.join(coefficients, length >> level, scratch);
    }
    for (int i = 0; i < count; i++) {
      values[i] = dropsBaseline ? coefficients[i] : coefficients[i] + first + slope * i;
    }
  }

  private void shrink(int from, int to) {
    float mean = Float.MAX_VALUE / 4;
    for (int pass = 0; pass < TRIMMING_PASSES; pass++) {
      float sum = 0;
      int kept = 0;
      // Sizes are in the order of their bits. A branch here would be guessed wrong too often.
      int limit = Float.floatToRawIntBits(2.5f * mean);
      for (int i = from; i < to; i++) {
        int size = Float.floatToRawIntBits(coefficients[i]) & Integer.MAX_VALUE;
        int within = ~(limit - size) >> 31;
        sum += Float.intBitsToFloat(size & within);
        kept -= within;
      }
      mean = sum / kept;
    }
    float threshold = THRESHOLD_SDS * SD_PER_TRIMMED_MEAN * mean;
    for (int i = from; i < to; i++) {
      float value = coefficients[i];
      coefficients[i] = Math.abs(value) > threshold ? value - threshold * threshold / value : 0;
    }
  }

  private int padded(int count) {
    return (count + (1 << levels) - 1) >> levels << levels;
  }
}
