package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;

/**
 * The covariance of the signals' background in each band, over about the last second. Each block of
 * 64 ms may count for at most three times the running power, so beats barely raise it, while noise
 * that lasts does within a second.
 */
final class BandNoise {
  static final int BLOCK_TICKS = 8;
  private static final float MOST_TIMES_RUNNING = 3;
  private static final int BLOCKS_AVERAGED = 12;
  private static final float FLOOR_MICROVOLTS2 = 1e-3f;

  /** A signal with less power than this in a block is stuck. */
  private static final float STUCK_MICROVOLTS2 = 1e-4f;

  private static final int STUCK_BLOCKS = 20;

  /** A block with this share of the running power shows that noise has stopped. */
  private static final float QUIET_SHARE = 0.1f;

  private static final float KEPT_WHEN_QUIET = 0.9f;

  private final int signals;
  private final float[] covariance;
  private final float[] block;
  private final float[] rows;
  private final float[] scale;
  private final float[] kept;
  private final int[] stillBlocks;
  private int blocks;

  BandNoise(int signals) {
    this.signals = signals;
    covariance = new float[signals * signals * Bands.COUNT];
    block = new float[covariance.length];
    rows = new float[BLOCK_TICKS * signals * Bands.COUNT];
    scale = new float[signals * Bands.COUNT];
    kept = new float[signals];
    stillBlocks = new int[signals];
  }

  /** Takes the block that ends at this tick. A set bit marks a signal that is absent. */
  void update(Bands bands, long lastTick, int absentMask) {
    bands.copyOctaves(lastTick - BLOCK_TICKS + 1, BLOCK_TICKS, rows);
    Shape.products(rows, BLOCK_TICKS, signals, block);
    blocks = Math.min(BLOCKS_AVERAGED, blocks + 1);
    for (int signal = 0; signal < signals; signal++) {
      int diagonal = (signal * signals + signal) * Bands.COUNT;
      boolean still = block[diagonal + 1] + block[diagonal + 2] < STUCK_MICROVOLTS2;
      boolean fresh = blocks < BLOCKS_AVERAGED / 2 || isDead(signal);
      stillBlocks[signal] =
          (absentMask >> signal & 1) != 0
              ? STUCK_BLOCKS
              : still ? Math.min(STUCK_BLOCKS, stillBlocks[signal] + 1) : 0;
      float share = 0;
      for (int band = 0; band < Bands.COUNT; band++) {
        float most = MOST_TIMES_RUNNING * power(signal, band) * BLOCK_TICKS;
        float power = block[diagonal + band];
        scale[signal * Bands.COUNT + band] =
            fresh || power <= most ? 1 : (float) Math.sqrt(most / power);
        share += power / (power(signal, band) * BLOCK_TICKS * Bands.COUNT);
      }
      kept[signal] = share < QUIET_SHARE ? KEPT_WHEN_QUIET : 1;
    }
    blend();
  }

  float power(int signal, int band) {
    return between(signal, signal, band) + FLOOR_MICROVOLTS2;
  }

  float between(int one, int other, int band) {
    return covariance[(one * signals + other) * Bands.COUNT + band];
  }

  /** Returns whether a signal is missing or stuck, and so says nothing about the heart. */
  boolean isDead(int signal) {
    return stillBlocks[signal] >= STUCK_BLOCKS;
  }

  void state(Snapshot snapshot) {
    snapshot.array(covariance);
    snapshot.array(stillBlocks);
    blocks = snapshot.of(blocks);
  }

  private void blend() {
    float share = 1f / blocks;
    for (int one = 0, at = 0; one < signals; one++) {
      for (int other = 0; other < signals; other++) {
        for (int band = 0; band < Bands.COUNT; band++, at++) {
          float clip = scale[one * Bands.COUNT + band] * scale[other * Bands.COUNT + band];
          covariance[at] *= kept[one] * kept[other];
          covariance[at] += share * (block[at] * clip / BLOCK_TICKS + 1e-12f - covariance[at]);
        }
      }
    }
  }
}
