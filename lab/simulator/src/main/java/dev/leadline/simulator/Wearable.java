package dev.leadline.simulator;

import dev.leadline.gateway.frame.Signal;
import dev.leadline.simulator.patient.ElectrodeLayout;
import java.util.List;

/** A kind of device that speaks Leadline's frame. */
record Wearable(Signal signal, int sampleBits, double packetSeconds, ElectrodeLayout placement) {
  static final Wearable ARMBAND =
      new Wearable(
          Signal.of("armband", 512, List.of("Ch8", "Ch9", "Ch10"), 1.0 / 32),
          24,
          1.0 / 32,
          ElectrodeLayout.ARM);

  static final Wearable ARMBAND_WITH_CHEST =
      new Wearable(
          Signal.of("armband", 2048, List.of("Ch8", "Ch9", "Ch10", "Chest"), 1.0 / 32),
          24,
          1.0 / 32,
          ElectrodeLayout.ARM_AND_CHEST);

  static final Wearable WFEES =
      new Wearable(
          Signal.of("wfees", 200, List.of("Ch1", "Ch2", "Ch3", "Ch4", "Ch5", "Ch6"), 4),
          10,
          0.0075,
          ElectrodeLayout.PATCH);

  static final Wearable SINGLE_LEAD =
      new Wearable(Signal.of("generic", 250, List.of("ECG"), 2), 16, 0.2, ElectrodeLayout.LIMBS);
}
