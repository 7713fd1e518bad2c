package dev.leadline.recordings;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Finds the factor from each channel's values to microvolts, and doubts a unit that makes the
 * signal absurdly large or small. Channels without a unit share one factor, which gives the largest
 * of them the swing of a usual ECG.
 */
final class Calibration {
  private static final double USUAL_SWING_MICROVOLTS = 1500;
  private static final double SMALLEST_LIKELY_MICROVOLTS = 10;
  private static final double LARGEST_LIKELY_MICROVOLTS = 50_000;
  private static final double WINDOW_SECONDS = 2;
  private static final double LOOKED_AT_SECONDS = 300;

  /** Taking away a running mean this short leaves the QRS and removes offset and wander. */
  private static final double BASELINE_SECONDS = 0.1;

  private Calibration() {}

  static double[] microvoltsPerUnit(Recording recording, List<Integer> positions)
      throws IOException {
    List<Channel> channels = positions.stream().map(recording.channels()::get).toList();
    double[] factors = channels.stream().mapToDouble(c -> Units.microvolts(c.unit())).toArray();
    List<Swing> swings = swings(recording, positions);
    double known = 0;
    double unknown = 0;
    for (int c = 0; c < factors.length; c++) {
      if (Double.isNaN(factors[c])) {
        unknown = Math.max(unknown, swings.get(c).median());
      } else {
        known = Math.max(known, swings.get(c).median() * factors[c]);
      }
    }
    if (known > LARGEST_LIKELY_MICROVOLTS || (known > 0 && known < SMALLEST_LIKELY_MICROVOLTS)) {
      recording.note(
          "The signal swings by %s mV, and an ECG by 0.05 to 5 mV; if the unit is wrong, give"
              + " --units.",
          Decimals.rounded(known / 1000, 2));
    }
    for (int c = 0; c < factors.length; c++) {
      if (Double.isNaN(factors[c])) {
        recording.note("No unit is known, so amplitudes are uncalibrated; --units gives one.");
        factors[c] = unknown > 0 ? nearestPowerOfTwo(USUAL_SWING_MICROVOLTS / unknown) : 1;
      }
    }
    return factors;
  }

  /** A power of two does not depend on how an export rounded its last digits. */
  private static double nearestPowerOfTwo(double value) {
    return Math.scalb(1.0, Math.getExponent(value * Math.sqrt(2)));
  }

  private static List<Swing> swings(Recording recording, List<Integer> positions)
      throws IOException {
    Channel first = recording.channels().get(positions.get(0));
    List<Swing> swings = positions.stream().map(c -> new Swing(recording.rateHz(first))).toList();
    recording.forEachBlock(
        (long) Math.ceil(LOOKED_AT_SECONDS * recording.frameRateHz()),
        (block, frames) -> {
          for (int c = 0; c < positions.size(); c++) {
            swings.get(c).accept(block[positions.get(c)], frames * first.samplesPerFrame());
          }
        });
    return swings;
  }

  /** The peak-to-peak size of one channel, window by window. */
  private static final class Swing {
    private final double rateHz;
    private final List<Double> windows = new ArrayList<>();
    private double baseline = Double.NaN;
    private double lowest;
    private double highest;
    private int count;
    private long seen;

    Swing(double rateHz) {
      this.rateHz = rateHz;
    }

    void accept(double[] values, int length) {
      for (int i = 0; i < length && seen++ < LOOKED_AT_SECONDS * rateHz; i++) {
        double value = Double.isFinite(values[i]) ? values[i] : Double.NaN;
        baseline += (value - baseline) / (BASELINE_SECONDS * rateHz);
        if (Double.isNaN(baseline)) {
          baseline = value;
          continue;
        }
        lowest = Math.min(lowest, value - baseline);
        highest = Math.max(highest, value - baseline);
        if (++count >= WINDOW_SECONDS * rateHz) {
          endWindow();
        }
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
