package dev.leadline.ecg;

import dev.leadline.ecg.state.Snapshot;
import java.math.BigDecimal;

/**
 * What is fixed for a stream.
 *
 * @param rateHz the nominal sample rate, rounded to 1e-6 Hz as a device's hello frame carries it
 */
public record EngineSettings(double rateHz, Montage montage, Detector detector, Mains mains) {
  public static final int MIN_RATE_HZ = 100;
  public static final int MAX_RATE_HZ = 2048;

  /** Leadline's own detector, or plain Pan-Tompkins on one lead as a baseline. */
  public enum Detector {
    LEADLINE,
    PAN_TOMPKINS
  }

  /** The mains frequency to remove. AUTO finds it in the signal. */
  public enum Mains {
    AUTO,
    HZ_50,
    HZ_60
  }

  /**
   * Checks the rate.
   *
   * @throws IllegalArgumentException outside 100 to 2,048 Hz
   */
  public EngineSettings {
    rateHz = Math.rint(rateHz * 1e6) / 1e6;
    if (!(rateHz >= MIN_RATE_HZ && rateHz <= MAX_RATE_HZ)) {
      String rate =
          Double.isFinite(rateHz)
              ? BigDecimal.valueOf(rateHz).stripTrailingZeros().toPlainString()
              : String.valueOf(rateHz);
      throw new IllegalArgumentException(
          "the sample rate is " + rate + " Hz; it must be from 100 to 2048 Hz");
    }
  }

  /** Returns the defaults: Leadline's detector, and mains found in the signal. */
  public static EngineSettings of(double rateHz, Montage montage) {
    return new EngineSettings(rateHz, montage, Detector.LEADLINE, Mains.AUTO);
  }

  /** Saves these settings, or returns the restored ones. */
  EngineSettings state(Snapshot snapshot) {
    return new EngineSettings(
        snapshot.of(rateHz), montage.state(snapshot), snapshot.of(detector), snapshot.of(mains));
  }
}
