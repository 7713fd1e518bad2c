package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * Cuts pacemaker spikes out of one signal before a low-pass filter can widen them into something
 * like a QRS. A spike is over within 8 ms of its tip on both sides; the narrowest QRS is not.
 */
final class SpikeBlanker {
  private static final double HALF_WIDTH_SECONDS = 0.008;
  private static final float SMALLEST_MICROVOLTS = 150;
  private static final float TIMES_USUAL = 10;
  private static final float MOST_SHOULDER = 0.17f;
  private static final float MOST_STEP = 0.5f;
  private static final int MASK = 31;

  private final float[] ring = new float[MASK + 1];
  private final int half;
  private int head;
  private float usual;
  private boolean spiked;

  SpikeBlanker(double rateHz) {
    half = (int) Math.max(1, Math.round(HALF_WIDTH_SECONDS * rateHz));
  }

  int delayValues() {
    return 3 * half;
  }

  float next(float microvolts) {
    head = (head + 1) & MASK;
    ring[head] = microvolts;
    float after = past(half);
    float tip = past(2 * half);
    float before = past(3 * half);
    float height = Math.abs(tip - (before + after) / 2);
    spiked = false;
    if (height > SMALLEST_MICROVOLTS && height > TIMES_USUAL * usual) {
      float shoulder = Math.abs(before + after - past(4 * half) - microvolts) / 2;
      spiked = shoulder < MOST_SHOULDER * height && Math.abs(after - before) < MOST_STEP * height;
      for (int i = 1; spiked && i < 2 * half; i++) {
        ring[(head - half - i) & MASK] = after + (before - after) * i / (2 * half);
      }
    }
    usual += (height + 1e-6f - usual) * (1f / 256);
    return before;
  }

  /** Returns whether the last value completed a spike. */
  boolean spiked() {
    return spiked;
  }

  void settle(float microvolts) {
    Arrays.fill(ring, microvolts);
  }

  void state(Snapshot snapshot) {
    snapshot.array(ring);
    head = snapshot.of(head);
    usual = snapshot.of(usual);
  }

  private float past(int values) {
    return ring[(head - values) & MASK];
  }
}
