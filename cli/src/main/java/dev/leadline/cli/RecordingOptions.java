package dev.leadline.cli;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.service.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a recording does not, for every command that reads one. */
public final class RecordingOptions {
  /** What a recording may be, for help texts. */
  public static final String FORMATS = "An ECG file: ${bundle:formats.readable}.";

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sampling rate, if the file gives none or a wrong one.")
  private @Nullable Double rateHz;

  @Option(
      names = "--units",
      paramLabel = "UNIT",
      description = "The unit of the ECG: V, mV, uV, nV or counts.")
  private @Nullable String units;

  @Option(
      names = "--channels",
      paramLabel = "NAME",
      split = ",",
      description = "The ECG channels, by name or by number from 1.")
  private List<String> channels = new ArrayList<>();

  @Option(
      names = "--profile",
      paramLabel = "PROFILE",
      description = "The device: armband, wfees or generic. By default, from the channels' names.")
  private @Nullable String profile;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, by name or by number from 1.")
  private @Nullable String sheet;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "A table's decimal mark, point or comma, if its numbers leave that open.")
  private ReadOptions.@Nullable DecimalMark decimalMark;

  /** Returns the flags' values, or throws a {@link Failure} if one makes no sense. */
  public ReadOptions readOptions() {
    String kind = profile == null ? null : profile.toLowerCase(Locale.ROOT);
    return Failure.checked(
        () -> new ReadOptions(rateHz, units, channels, kind, sheet, decimalMark));
  }
}
