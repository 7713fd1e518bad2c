package dev.leadline.ecg.qrs;

import dev.leadline.ecg.filter.Biquad;
import dev.leadline.ecg.filter.Cubic;
import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.state.Snapshot;

/**
 * Readies one signal for the detector: no spikes, nothing over 40 Hz, no offset, and readable
 * between samples. A missing stretch is held level, and what follows is joined on without a step.
 */
final class Conditioner {
  private static final double LOW_PASS_HZ = 40;
  private static final double HIGH_PASS_HZ = 0.7;

  private final SpikeBlanker blanker;
  private final Biquad lowPass1;
  private final Biquad lowPass2;
  private final double baselineShare;
  private final int longestCoast;
  private int missing;
  private double baseline;
  private float held;
  private float oldest;
  private float older;
  private float newer;
  private float newest;

  Conditioner(double rateHz) {
    blanker = new SpikeBlanker(rateHz);
    lowPass1 = Biquad.lowPass(LOW_PASS_HZ, Biquad.FOURTH_ORDER_Q1, rateHz);
    lowPass2 = Biquad.lowPass(LOW_PASS_HZ, Biquad.FOURTH_ORDER_Q2, rateHz);
    baselineShare = 2 * Math.PI * HIGH_PASS_HZ / rateHz;
    longestCoast = (int) (FrontEnd.BRIDGED_GAP_SECONDS * rateHz) + 2;
    restart();
  }

  /** Returns how many values before the last one given {@code at(0)} lies. */
  double delayValues() {
    return blanker.delayValues() + lowPass1.delaySamples() + lowPass2.delaySamples() + 2;
  }

  void add(float microvolts) {
    if (Float.isNaN(microvolts)) {
      missing = Math.min(missing, longestCoast) + 1;
      held *= (float) (1 - baselineShare);
      held = Math.abs(held) < 1e-6f ? 0 : held;
    } else {
      if (missing > longestCoast) {
        baseline = (double) microvolts - held;
      }
      missing = 0;
      held = (float) (microvolts - baseline);
      baseline += baselineShare * (Math.abs(held) < 1e-6f ? 0 : held);
    }
    oldest = older;
    older = newer;
    newer = newest;
    newest = (float) lowPass2.next(lowPass1.next(blanker.next(held)));
  }

  /** Returns the signal at a fraction of the way from one value to the next. */
  float at(float fraction) {
    return Cubic.between(oldest, older, newer, newest, fraction);
  }

  boolean absent() {
    return missing > longestCoast;
  }

  boolean spiked() {
    return blanker.spiked();
  }

  void restart() {
    missing = longestCoast + 1;
    held = 0;
    older = 0;
    newer = 0;
    newest = 0;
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
    older = snapshot.of(older);
    newer = snapshot.of(newer);
    newest = snapshot.of(newest);
  }
}
