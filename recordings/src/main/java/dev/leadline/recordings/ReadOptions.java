package dev.leadline.recordings;

import dev.leadline.recordings.source.Units;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file. Each value overrides the file's own, and null or empty leaves it
 * to the file.
 *
 * @param rateHz the sampling rate of the ECG
 * @param units the unit of the ECG: V, mV, uV, nV, or counts if it is unknown
 * @param channels the ECG channels, by name or by number from 1
 * @param profile the device profile
 * @param sheet the sheet of a workbook, by name or by number from 1
 */
public record ReadOptions(
    @Nullable Double rateHz,
    @Nullable String units,
    List<String> channels,
    @Nullable String profile,
    @Nullable String sheet,
    @Nullable DecimalMark decimalMark) {

  /** What stands before the fraction in a table's numbers. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** Takes everything from the file. */
  public static final ReadOptions DEFAULTS =
      new ReadOptions(null, null, List.of(), null, null, null);

  private static final List<String> PROFILES = List.of("armband", "wfees", "generic");
  private static final double HIGHEST_RATE_HZ = 1e6;

  /** Throws an {@link IllegalArgumentException} that names the flag, if a value makes no sense. */
  public ReadOptions {
    channels = List.copyOf(channels);
    if (rateHz != null && !(rateHz > 0 && rateHz <= HIGHEST_RATE_HZ)) {
      throw new IllegalArgumentException("--rate must be in hertz, above 0 and up to 1000000");
    }
    if (units != null && !Units.isVoltage(units) && !units.equalsIgnoreCase(Units.COUNTS)) {
      throw new IllegalArgumentException(
          "--units is '" + units + "', but must be V, mV, uV, nV or counts");
    }
    if (profile != null && !PROFILES.contains(profile)) {
      throw new IllegalArgumentException(
          "--profile is '" + profile + "', but must be one of " + String.join(", ", PROFILES));
    }
  }
}
