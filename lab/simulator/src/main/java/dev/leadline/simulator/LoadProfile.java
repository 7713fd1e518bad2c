package dev.leadline.simulator;

import dev.leadline.gateway.frame.Signal;
import dev.leadline.simulator.patient.ElectrodeLayout;
import java.util.List;
import java.util.Locale;

/** The kinds of device with which the benchmarks load a pipeline. */
public enum LoadProfile {
  /** One lead at 250 Hz, from a 12-bit converter that spans 10 mV. */
  SINGLE_LEAD,
  /** Three channels of 24 bits at 2,048 Hz. */
  ARMBAND,
  /** Six channels of 10 bits at 200 Hz. */
  WFEES;

  private static final double TWELVE_BIT_MICROVOLTS = 10_000.0 / 4096;

  /** Returns the name that a user types. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the usual length of a frame: half a second, or what one frame can hold. */
  public double frameSeconds() {
    return wearable().packetSeconds();
  }

  /** Returns the longest frame that fits in one block, and in the frame's limit of bytes. */
  public int longestFrameMillis() {
    return this == ARMBAND ? 100 : 600;
  }

  public Signal signal() {
    return wearable().signal();
  }

  Wearable wearable() {
    return switch (this) {
      case SINGLE_LEAD ->
          new Wearable(
              Signal.of("generic", 250, List.of("ECG"), TWELVE_BIT_MICROVOLTS),
              16,
              0.5,
              ElectrodeLayout.LIMBS);
      case ARMBAND ->
          new Wearable(
              Signal.of("armband", 2048, Wearable.ARMBAND.signal().names(), 1.0 / 32),
              24,
              0.1,
              ElectrodeLayout.ARM);
      case WFEES -> new Wearable(Wearable.WFEES.signal(), 10, 0.5, ElectrodeLayout.PATCH);
    };
  }

  /** Returns how many bits the converter has, which may be fewer than a frame gives a sample. */
  int converterBits() {
    return this == SINGLE_LEAD ? 12 : wearable().sampleBits();
  }
}
