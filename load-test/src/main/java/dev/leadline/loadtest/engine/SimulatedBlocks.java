package dev.leadline.loadtest.engine;

import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.simulator.patient.ElectrodeLayout;
import dev.leadline.simulator.patient.Patient;
import java.util.List;

/** A minute of a simulated patient in blocks of 200 ms, as the gateway cuts them, without end. */
final class SimulatedBlocks {
  static final int SECONDS = 60;
  private static final int BLOCKS_PER_SECOND = 5;
  private static final int PATCH_CHANNELS = 6;

  private final EngineSettings settings;
  private final double[][][] blocks;
  private long nextIndex;

  /** Takes blocks, as an engine does. */
  interface Taker {
    void accept(long firstIndex, double[][] microvolts, int count);
  }

  private SimulatedBlocks(ElectrodeLayout placement, int rateHz, Montage montage) {
    settings = EngineSettings.of(rateHz, montage);
    Patient patient = new Patient(1, placement, rateHz, List.of());
    double[] sample =
        new double[placement == ElectrodeLayout.PATCH ? PATCH_CHANNELS : montage.channels().size()];
    blocks = new double[SECONDS * BLOCKS_PER_SECOND][montage.channels().size()][];
    for (int block = 0; block < blocks.length; block++) {
      int count = (block + 1) * rateHz / BLOCKS_PER_SECOND - block * rateHz / BLOCKS_PER_SECOND;
      blocks[block] = new double[montage.channels().size()][count];
      for (int i = 0; i < count; i++) {
        patient.sample(sample);
        for (int channel = 0; channel < blocks[block].length; channel++) {
          blocks[block][channel][i] = sample[channel];
        }
      }
    }
  }

  static SimulatedBlocks singleLead() {
    return new SimulatedBlocks(ElectrodeLayout.PATCH, 250, Montage.of("generic", List.of("ECG")));
  }

  static SimulatedBlocks armband() {
    return new SimulatedBlocks(
        ElectrodeLayout.ARM, 2048, Montage.of("armband", List.of("Ch8", "Ch9", "Ch10")));
  }

  EngineSettings settings() {
    return settings;
  }

  void nextMinute(Taker taker) {
    for (double[][] block : blocks) {
      taker.accept(nextIndex, block, block[0].length);
      nextIndex += block[0].length;
    }
  }
}
