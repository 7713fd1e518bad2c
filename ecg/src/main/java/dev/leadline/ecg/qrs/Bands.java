package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * The last two seconds of every signal at the detector's rate, whole and split into four octaves by
 * an undecimated spline wavelet: about 25 to 40, 12 to 25, 6 to 12 and 3 to 6 Hz. The octaves have
 * no phase shift. Time is counted in ticks from the stream's sample 0.
 *
 * <p>A row holds one tick. A cell is one band of one signal, at {@code signal * COUNT + band}.
 */
final class Bands {
  static final double RATE_HZ = 125;
  static final int COUNT = 4;

  /** The octaves are known this many ticks after the whole signal. */
  static final int DELAY = 15;

  static final int TICKS = 256;
  private static final int MASK = TICKS - 1;
  private static final int SMOOTH_MASK = 31;

  final int signals;
  final int cells;
  private final float[] waves;
  private final float[] octaves;
  private final float[] smooth;

  Bands(int signals) {
    this.signals = signals;
    cells = signals * COUNT;
    waves = new float[TICKS * signals];
    octaves = new float[TICKS * cells];
    smooth = new float[signals * 3 * (SMOOTH_MASK + 1)];
  }

  /** Adds a row of whole signals, which completes the octaves of {@code tick - DELAY}. */
  void add(long tick, float[] bySignal) {
    int t = (int) tick;
    int to = ((t - DELAY) & MASK) * cells;
    for (int signal = 0; signal < signals; signal++) {
      int first = signal * 3 * (SMOOTH_MASK + 1);
      int second = first + SMOOTH_MASK + 1;
      int third = second + SMOOTH_MASK + 1;
      waves[(t & MASK) * signals + signal] = bySignal[signal];
      float once = (wave(t - 2, signal) + 2 * wave(t - 1, signal) + bySignal[signal]) * 0.25f;
      float twice = smoothed(first, t - 1, once, 2);
      float fourTimes = smoothed(third, t - 7, smoothed(second, t - 3, twice, 4), 8);
      int at = (t - DELAY) & SMOOTH_MASK;
      int cell = to + signal * COUNT;
      octaves[cell] = wave(t - DELAY, signal) - smooth[first + at];
      octaves[cell + 1] = smooth[first + at] - smooth[second + at];
      octaves[cell + 2] = smooth[second + at] - smooth[third + at];
      octaves[cell + 3] = smooth[third + at] - fourTimes;
    }
  }

  /** Returns the sum of a tick's squared cells, each times its weight. */
  float power(long tick, float[] weight) {
    int from = ((int) tick & MASK) * cells;
    float sum = 0;
    for (int cell = 0; cell < weight.length; cell += COUNT) {
      float first = octaves[from + cell];
      float second = octaves[from + cell + 1];
      float third = octaves[from + cell + 2];
      float fourth = octaves[from + cell + 3];
      sum +=
          (weight[cell] * first * first + weight[cell + 1] * second * second)
              + (weight[cell + 2] * third * third + weight[cell + 3] * fourth * fourth);
    }
    return sum;
  }

  float wave(long tick, int signal) {
    return waves[((int) tick & MASK) * signals + signal];
  }

  void copyWaves(long from, int ticks, float[] into) {
    copy(waves, signals, from, ticks, into);
  }

  void copyOctaves(long from, int ticks, float[] into) {
    copy(octaves, cells, from, ticks, into);
  }

  void clear() {
    Arrays.fill(waves, 0);
    Arrays.fill(octaves, 0);
    Arrays.fill(smooth, 0);
  }

  void state(Snapshot snapshot) {
    snapshot.array(waves);
    snapshot.array(octaves);
    snapshot.array(smooth);
  }

  /** Stores a value of one level, and returns the next level's, {@code step} ticks earlier. */
  private float smoothed(int level, int t, float value, int step) {
    smooth[level + (t & SMOOTH_MASK)] = value;
    float middle = smooth[level + ((t - step) & SMOOTH_MASK)];
    return (smooth[level + ((t - 2 * step) & SMOOTH_MASK)] + 2 * middle + value) * 0.25f;
  }

  private static void copy(float[] ring, int width, long from, int ticks, float[] into) {
    int at = (int) from & MASK;
    int beforeWrap = Math.min(ticks, TICKS - at);
    System.arraycopy(ring, at * width, into, 0, beforeWrap * width);
    System.arraycopy(ring, 0, into, beforeWrap * width, (ticks - beforeWrap) * width);
  }
}
