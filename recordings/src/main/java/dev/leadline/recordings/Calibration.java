package dev.leadline.recordings;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Units;
import java.util.List;

/**
 * Finds the factor from each channel's values to microvolts, and doubts a unit that makes the
 * signal absurdly large or small. Channels without a unit share one factor, which gives the largest
 * of them the swing of a usual ECG.
 */
final class Calibration {
  private static final double USUAL_SWING_MICROVOLTS = 1500;
  private static final double SMALLEST_LIKELY_MICROVOLTS = 10;
  static final double LARGEST_LIKELY_MICROVOLTS = 50_000;

  private Calibration() {}

  static double[] microvoltsPerUnit(
      Recording recording, List<Integer> positions, List<LeadSurvey> surveys) {
    List<Channel> channels = positions.stream().map(recording.channels()::get).toList();
    double[] factors = channels.stream().mapToDouble(c -> Units.microvolts(c.unit())).toArray();

    double known = 0;
    double unknown = 0;
    for (int c = 0; c < factors.length; c++) {
      if (Double.isNaN(factors[c])) {
        unknown = Math.max(unknown, surveys.get(c).swing());
      } else {
        known = Math.max(known, surveys.get(c).swing() * factors[c]);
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
}
