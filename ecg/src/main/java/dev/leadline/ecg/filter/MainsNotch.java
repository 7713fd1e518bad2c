package dev.leadline.ecg.filter;

import dev.leadline.ecg.EngineSettings.Mains;
import dev.leadline.ecg.state.Snapshot;

/**
 * Finds one channel's mains hum, with resonators of Q 20. Unless the frequency is set, both 50 and
 * 60 Hz are removed until one is clearly the stronger, and then only that one.
 */
final class MainsNotch {
  private static final double Q = 20;
  private static final double CLEAR_POWER_RATIO = 4;
  private static final double HIGHEST_SHARE_OF_RATE = 0.495;

  private final Biquad at50;
  private final Biquad at60;
  private final boolean automatic;
  private final int valuesPerDecision;
  private Mains found;
  private double power50;
  private double power60;
  private int values;

  MainsNotch(Mains setting, double rateHz) {
    at50 = resonator(50, rateHz);
    at60 = resonator(60, rateHz);
    automatic = setting == Mains.AUTO;
    found = setting;
    valuesPerDecision = (int) rateHz;
  }

  /** Returns the hum in this value. */
  double hum(double microvolts) {
    double hum50 = at50.next(microvolts);
    double hum60 = at60.next(microvolts - (found == Mains.HZ_60 ? 0 : hum50));
    power50 += hum50 * hum50;
    power60 += hum60 * hum60;
    if (++values == valuesPerDecision) {
      decide();
    }
    return found == Mains.HZ_50 ? hum50 : found == Mains.HZ_60 ? hum60 : hum50 + hum60;
  }

  void settle(double microvolts) {
    at50.settle(microvolts);
    at60.settle(microvolts);
  }

  void state(Snapshot snapshot) {
    at50.state(snapshot);
    at60.state(snapshot);
    found = snapshot.of(found);
    power50 = snapshot.of(power50);
    power60 = snapshot.of(power60);
    values = snapshot.of(values);
  }

  private void decide() {
    if (automatic) {
      found =
          power50 > CLEAR_POWER_RATIO * power60
              ? Mains.HZ_50
              : power60 > CLEAR_POWER_RATIO * power50 ? Mains.HZ_60 : Mains.AUTO;
    }
    power50 /= 2;
    power60 /= 2;
    values = 0;
  }

  /** Below 120 Hz, hum shows at its alias. */
  private static Biquad resonator(double mainsHz, double rateHz) {
    double seenHz = Math.min(Math.min(mainsHz, rateHz - mainsHz), HIGHEST_SHARE_OF_RATE * rateHz);
    return Biquad.bandPass(seenHz, mainsHz / Q, rateHz);
  }
}
