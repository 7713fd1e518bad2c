package dev.leadline.ecg.qrs;

import dev.leadline.ecg.filter.Biquad;
import dev.leadline.ecg.filter.Cubic;
import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.filter.GridBlock;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * Readies one signal for the detector: no spikes, nothing over 40 Hz, no offset, and readable
 * between samples. A missing stretch is held level, and what follows is joined on without a step.
 */
final class Conditioner {
  private static final double LOW_PASS_HZ = 40;
  private static final double HIGH_PASS_HZ = 0.7;
  private static final int EARLIER = 3;

  private final SpikeBlanker blanker;
  private final Biquad lowPass1;
  private final Biquad lowPass2;
  private final double baselineShare;
  private final int longestCoast;
  private int missing;
  private double baseline;
  private float held;

  /** The values last added, after those before them that a spline needs. */
  private final float[] ready = new float[EARLIER + GridBlock.CAPACITY];

  private int count;
  private long absentFlags;
  private long spikeFlags;

  Conditioner(double rateHz) {
    blanker = new SpikeBlanker(rateHz);
    lowPass1 = Biquad.lowPass(LOW_PASS_HZ, Biquad.FOURTH_ORDER_Q1, rateHz);
    lowPass2 = Biquad.lowPass(LOW_PASS_HZ, Biquad.FOURTH_ORDER_Q2, rateHz);
    baselineShare = 2 * Math.PI * HIGH_PASS_HZ / rateHz;
    longestCoast = (int) (FrontEnd.BRIDGED_GAP_SECONDS * rateHz) + 2;
    restart();
  }

  /** Returns how many values before its own value {@code at(value, 0)} lies. */
  double delayValues() {
    return blanker.delayValues() + lowPass1.delaySamples() + lowPass2.delaySamples() + 2;
  }

  /** Takes values, which the other methods then count from 0. */
  void add(float[] microvolts, int from, int to) {
    keepEarlier();
    count = to - from;
    absentFlags = 0;
    spikeFlags = 0;
    for (int i = 0; i < to - from; i++) {
      level(microvolts[from + i], i);
      ready[EARLIER + i] = (float) lowPass2.next(lowPass1.next(blanker.next(held)));
      if (blanker.spiked()) {
        spikeFlags |= 1L << i;
      }
    }
  }

  /** Returns the signal at a fraction of the way from one value to the next. */
  float at(int value, float fraction) {
    return Cubic.between(
        ready[value], ready[value + 1], ready[value + 2], ready[value + 3], fraction);
  }

  boolean absent(int value) {
    return (absentFlags >>> value & 1) != 0;
  }

  /** Returns a bit for each value that completed a pacemaker spike. */
  long spikeFlags() {
    return spikeFlags;
  }

  void restart() {
    missing = longestCoast + 1;
    held = 0;
    Arrays.fill(ready, 0);
    blanker.settle(0);
    lowPass1.settle(0);
    lowPass2.settle(0);
  }

  void state(Snapshot snapshot) {
    blanker.state(snapshot);
    lowPass1.state(snapshot);
    lowPass2.state(snapshot);
    missing = snapshot.of(missing);
    baseline = snapshot.of(baseline);
    held = snapshot.of(held);
    for (int i = count; i < count + EARLIER; i++) {
      ready[i] = snapshot.of(ready[i]);
    }
  }

  private void keepEarlier() {
    for (int i = 0; i < EARLIER; i++) {
      ready[i] = ready[count + i];
    }
  }

  private void level(float microvolts, int value) {
    if (Float.isNaN(microvolts)) {
      missing = Math.min(missing, longestCoast) + 1;
      absentFlags |= missing > longestCoast ? 1L << value : 0;
      held *= (float) (1 - baselineShare);
      held = Math.abs(held) < 1e-6f ? 0 : held;
      return;
    }
    if (missing > longestCoast) {
      baseline = (double) microvolts - held;
    }
    missing = 0;
    double over = microvolts - baseline;
    held = (float) over;
    if (Math.abs(over) >= 1e-6) {
      baseline += baselineShare * over;
    }
  }
}
