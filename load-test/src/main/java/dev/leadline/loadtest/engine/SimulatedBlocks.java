package dev.leadline.loadtest.engine;

import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.simulator.patient.ElectrodeLayout;
import dev.leadline.simulator.patient.Patient;
import java.util.List;
import java.util.Random;

/** A minute of a simulated patient in blocks of 200 ms, as the gateway cuts them, without end. */
final class SimulatedBlocks {
  static final int SECONDS = 60;
  private static final int BLOCKS_PER_SECOND = 5;
  private static final int PATCH_CHANNELS = 6;

  /** White noise of this standard deviation keeps the lead in doubt, and leaves its beats. */
  private static final double NOISE_MICROVOLTS = 200;

  private final EngineSettings settings;
  private final double[][][] blocks;
  private long nextIndex;

  /** Takes blocks, as an engine does. */
  interface Taker {
    void accept(long firstIndex, double[][] microvolts, int count);
  }

  private SimulatedBlocks(
      ElectrodeLayout placement, int rateHz, Montage montage, double noiseMicrovolts) {
    Random noise = new Random(1);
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
          blocks[block][channel][i] = sample[channel] + noiseMicrovolts * noise.nextGaussian();
        }
      }
    }
  }

  static SimulatedBlocks singleLead() {
    return singleLead(0);
  }

  private static SimulatedBlocks singleLead(double noiseMicrovolts) {
    return new SimulatedBlocks(
        ElectrodeLayout.PATCH, 250, Montage.of("generic", List.of("ECG")), noiseMicrovolts);
  }

  /** The heart of {@link #singleLead()} under steady noise like that of a working muscle. */
  static SimulatedBlocks noisyLead() {
    return singleLead(NOISE_MICROVOLTS);
  }

  static SimulatedBlocks armband() {
    return new SimulatedBlocks(
        ElectrodeLayout.ARM, 2048, Montage.of("armband", List.of("Ch8", "Ch9", "Ch10")), 0);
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
