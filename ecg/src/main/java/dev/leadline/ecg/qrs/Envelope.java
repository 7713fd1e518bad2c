package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * The power of all cells, each over its noise, smoothed to the width of a QRS. Its peaks are the
 * moments worth judging.
 */
final class Envelope {
  private static final float[] BAND_WORTH = {0.6f, 1, 1, 0.35f};

  /** The share of a beat's own power that counts as noise, which caps any one cell's say. */
  private static final float TOLERANCE = 0.01f;

  /** A peak is the highest this many ticks either way. */
  private static final int REACH = 7;

  private static final int SMOOTHING_DELAY = 4;
  private static final int MASK = 63;

  private final float[] weight;
  private final float[] power = new float[MASK + 1];
  private final float[] smooth = new float[MASK + 1];
  private float background;

  Envelope(int signals) {
    weight = new float[signals * Bands.COUNT];
  }

  void reweigh(BandNoise noise, Template usual) {
    background = 0;
    for (int signal = 0; signal < weight.length / Bands.COUNT; signal++) {
      float beat = usual.beats == 0 ? 0 : usual.shape.energy(signal) / (Shape.QRS_TICKS * 4);
      for (int band = 0; band < Bands.COUNT; band++) {
        float floor = noise.power(signal, band);
        float own = usual.beats < 4 ? floor : usual.shape.energy(signal, band) / Shape.QRS_TICKS;
        // The Wiener factor: a cell in which noise buries the usual beat says little.
        float heard = (own + beat / 4) / (own + beat / 4 + floor) + 0.03f;
        float worth = BAND_WORTH[band] * heard / (floor + TOLERANCE * beat);
        weight[signal * Bands.COUNT + band] = noise.isDead(signal) ? 0 : worth;
        background += weight[signal * Bands.COUNT + band] * floor;
      }
    }
  }

  void add(long tick, Bands bands) {
    int t = (int) tick - SMOOTHING_DELAY;
    power[(int) tick & MASK] = bands.power(tick, weight);
    float inner = 5 * power[t & MASK] + 4 * pair(t, 1) + 3 * pair(t, 2);
    smooth[t & MASK] = (inner + 2 * pair(t, 3) + pair(t, 4)) * (1f / 25);
  }

  boolean peaksAt(long tick) {
    float height = height(tick);
    for (int offset = 1; offset <= REACH; offset++) {
      if (height(tick - offset) >= height || height(tick + offset) > height) {
        return false;
      }
    }
    return true;
  }

  float height(long tick) {
    return smooth[(int) tick & MASK];
  }

  /** Returns the height that noise alone gives. */
  float background() {
    return background;
  }

  void clear() {
    Arrays.fill(power, 0);
    Arrays.fill(smooth, 0);
  }

  void state(Snapshot snapshot) {
    snapshot.array(weight);
    snapshot.array(power);
    snapshot.array(smooth);
    background = snapshot.of(background);
  }

  private float pair(int t, int offset) {
    return power[(t - offset) & MASK] + power[(t + offset) & MASK];
  }
}
