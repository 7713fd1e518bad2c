package dev.leadline.recordings;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Finds the factor from each channel's values to microvolts. Channels without a unit share one
 * factor, which gives the largest of them the swing of a usual ECG.
 */
final class Calibration {
  private static final double USUAL_SWING_MICROVOLTS = 1500;
  private static final double WINDOW_SECONDS = 2;
  private static final double LOOKED_AT_SECONDS = 600;

  /** Taking away a running mean this short leaves the QRS and removes offset and wander. */
  private static final double BASELINE_SECONDS = 0.1;

  private Calibration() {}

  static double[] microvoltsPerUnit(Recording recording, List<Integer> positions)
      throws IOException {
    List<Integer> unknown =
        positions.stream()
            .filter(c -> !Units.isVoltage(recording.channels().get(c).unit()))
            .toList();
    double swing = unknown.isEmpty() ? 0 : largestSwing(recording, unknown);
    // A power of two, so that the last digits of an export do not change the factor.
    double shared =
        swing > 0
            ? Math.pow(2, Math.rint(Math.log(USUAL_SWING_MICROVOLTS / swing) / Math.log(2)))
            : 1;
    if (!unknown.isEmpty()) {
      recording
          .notes()
          .add("The file gives no known unit, so amplitudes are uncalibrated; --units sets one.");
    }
    return positions.stream()
        .map(recording.channels()::get)
        .mapToDouble(c -> Units.isVoltage(c.unit()) ? Units.microvolts(c.unit()) : shared)
        .toArray();
  }

  private static double largestSwing(Recording recording, List<Integer> positions)
      throws IOException {
    Channel first = recording.channels().get(positions.get(0));
    List<Swing> swings = positions.stream().map(c -> new Swing(recording.rateHz(first))).toList();
    double[][] block = recording.newBlock();
    try (Frames frames = recording.opener().open()) {
      long read = 0;
      while (read < LOOKED_AT_SECONDS * recording.frameRateHz()) {
        int count = frames.read(block, recording.framesPerBlock());
        if (count < 0) {
          break;
        }
        for (int c = 0; c < positions.size(); c++) {
          for (int i = 0; i < count * first.samplesPerFrame(); i++) {
            swings.get(c).accept(block[positions.get(c)][i]);
          }
        }
        read += count;
      }
    }
    return swings.stream().mapToDouble(Swing::median).max().orElse(0);
  }

  /** The peak-to-peak size of one channel, window by window. */
  private static final class Swing {
    private final double rateHz;
    private final List<Double> windows = new ArrayList<>();
    private double baseline = Double.NaN;
    private double lowest;
    private double highest;
    private int count;

    Swing(double rateHz) {
      this.rateHz = rateHz;
    }

    void accept(double value) {
      if (!Double.isFinite(value) || Double.isNaN(baseline)) {
        baseline = Double.isFinite(value) ? value : Double.NaN;
        return;
      }
      baseline += (value - baseline) / (BASELINE_SECONDS * rateHz);
      lowest = Math.min(lowest, value - baseline);
      highest = Math.max(highest, value - baseline);
      if (++count >= WINDOW_SECONDS * rateHz) {
        endWindow();
      }
    }

    private void endWindow() {
      if (highest - lowest > Math.ulp((float) baseline)) {
        windows.add(highest - lowest);
      }
      lowest = 0;
      highest = 0;
      count = 0;
    }

    double median() {
      if (windows.isEmpty()) {
        endWindow();
      }
      Collections.sort(windows);
      return windows.isEmpty() ? 0 : windows.get(windows.size() / 2);
    }
  }
}
