package dev.leadline.ecg.filter;

import dev.leadline.ecg.EngineSettings.Mains;
import dev.leadline.ecg.state.Snapshot;

/**
 * The causal pre-filter of Escalona et al., Sensors 22:7240, for one channel: offset removal, a
 * mains notch, a second-order 0.7 Hz high-pass and a fourth-order 40 Hz low-pass, both Butterworth.
 * It delays a QRS by about 10 ms.
 *
 * <p>A missing value gives a missing value. The filter coasts over a few, and after more starts
 * afresh from the next level, so neither a NaN nor a new offset rings on.
 */
final class PreFilter {
  private static final double HIGH_PASS_HZ = 0.7;
  private static final double LOW_PASS_HZ = 40;

  private final MainsNotch notch;
  private final Biquad highPass;
  private final Biquad lowPass1;
  private final Biquad lowPass2;
  private final int longestCoast;
  private int missing;
  private double wide;

  PreFilter(Mains mains, double rateHz) {
    notch = new MainsNotch(mains, rateHz);
    highPass = Biquad.highPass(HIGH_PASS_HZ, Biquad.BUTTERWORTH_Q, rateHz);
    lowPass1 = Biquad.lowPass(LOW_PASS_HZ, Biquad.FOURTH_ORDER_Q1, rateHz);
    lowPass2 = Biquad.lowPass(LOW_PASS_HZ, Biquad.FOURTH_ORDER_Q2, rateHz);
    longestCoast = (int) (FrontEnd.BRIDGED_GAP_SECONDS * rateHz) + 2;
    interrupt();
  }

  /**
   * Fills a signal's wide and filtered values from its raw ones, and flags those that are missing.
   */
  long filter(GridBlock block, int signal) {
    double[] raw = block.raw[signal];
    float[] wideValues = block.wide[signal];
    float[] filtered = block.filtered[signal];
    long missingFlags = 0;
    for (int i = 0; i < block.count; i++) {
      double microvolts = raw[i];
      if (Double.isNaN(microvolts)) {
        coast();
        wideValues[i] = Float.NaN;
        filtered[i] = Float.NaN;
        missingFlags |= 1L << i;
      } else {
        if (missing > 0) {
          resume(microvolts);
        }
        filtered[i] = (float) next(microvolts);
        wideValues[i] = (float) wide;
      }
    }
    return missingFlags;
  }

  double delayValues() {
    return lowPass1.delaySamples() + lowPass2.delaySamples();
  }

  void interrupt() {
    missing = longestCoast + 1;
  }

  void state(Snapshot snapshot) {
    notch.state(snapshot);
    highPass.state(snapshot);
    lowPass1.state(snapshot);
    lowPass2.state(snapshot);
    missing = snapshot.of(missing);
    wide = snapshot.of(wide);
  }

  private void coast() {
    if (missing <= longestCoast) {
      missing++;
      next(wide);
    }
  }

  private void resume(double microvolts) {
    if (missing > longestCoast) {
      notch.settle(microvolts);
      highPass.settle(microvolts);
      lowPass1.settle(0);
      lowPass2.settle(0);
    }
    missing = 0;
  }

  private double next(double microvolts) {
    wide = microvolts - notch.hum(microvolts);
    return lowPass2.next(lowPass1.next(highPass.next(wide)));
  }
}
