package dev.leadline.recordings;

import dev.leadline.ecg.Montage;
import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Strips;
import dev.leadline.recordings.source.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Opens recordings of any supported format. */
public final class Recordings {
  private Recordings() {}

  /**
   * Opens the ECG in a file; for WFDB, the header.
   *
   * @throws UnreadableRecording if the file is missing, damaged, ambiguous or past a limit
   */
  public static EcgStream openEcg(Path file, ReadOptions options) throws IOException {
    requireFile(file);
    FileFormat format = FileFormats.ALL.toRead(file);
    Recording recording = open(file, format, options);
    EcgChannels channels = new EcgChannels(recording);
    List<Integer> positions = channels.choose(options.channels());
    RecordedEcg.checkRate(recording, recording.rateHz(recording.channels().get(positions.get(0))));
    List<LeadSurvey> surveys = LeadSurvey.of(recording, positions);
    if (options.channels().isEmpty() && channels.areGuessed(positions)) {
      if (format.hasFreeLayout()) {
        List<Integer> likely = Plausibility.likelyLeads(recording, positions, surveys);
        positions = likely.stream().map(positions::get).toList();
        surveys = likely.stream().map(surveys::get).toList();
      }
      channels.noteGuess(positions);
    }
    boolean overruled = options.rateHz() != null && !options.channels().isEmpty();
    if (!overruled && (format.hasFreeLayout() || options.rateHz() != null)) {
      Plausibility.check(recording, positions.get(0));
    }
    List<String> names = positions.stream().map(c -> recording.channels().get(c).name()).toList();
    String found = Montage.profileFor(names);
    return new RecordedEcg(
        recording, positions, surveys, options.profile() == null ? found : options.profile());
  }

  /**
   * Writes every channel of a recording in the format that the extension of {@code out} names, one
   * of {@link FileFormats#writable}. A file that is there is replaced, but only by a complete one.
   *
   * @return what was assumed or changed, a sentence each
   * @throws UnreadableRecording as {@link #openEcg} does, or if {@code out} cannot hold the input
   */
  public static List<String> convert(Path in, Path out, ReadOptions options) throws IOException {
    Conversion conversion = new Conversion(out);
    conversion.protect(in);
    Recording recording = open(in, options);
    conversion.write(
        options.channels().isEmpty()
            ? recording
            : recording.only(new EcgChannels(recording).all(options.channels())));
    return recording.notes().all();
  }

  /** Writes {@code microvolts[channel][sample]}, NaN where missing, as {@link #convert} would. */
  public static void write(Path out, double rateHz, List<String> names, double[][] microvolts)
      throws IOException {
    Strips leads = new Strips(out);
    for (int c = 0; c < names.size(); c++) {
      leads.add(new Channel(names.get(c), "uV", 1, 0), rateHz, microvolts[c]);
    }
    new Conversion(out).write(leads.recording(null, new Notes()));
  }

  /** Returns a file's name without its extension, and without {@code .gz} after that. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?is)(?<=.)(\\.[^.]*)(\\.gz)?$", "");
  }

  static Recording open(Path file, ReadOptions options) throws IOException {
    requireFile(file);
    return open(file, FileFormats.ALL.toRead(file), options);
  }

  private static Recording open(Path file, FileFormat format, ReadOptions options)
      throws IOException {
    Recording recording = format.read(file, options);
    return overridden(recording.checked(), options).checked();
  }

  static void requireFile(Path file) throws UnreadableRecording {
    if (Files.isDirectory(file)) {
      throw new UnreadableRecording(file, "it is a folder; name the recordings in it");
    } else if (!Files.exists(file)) {
      throw new UnreadableRecording(file, "there is no such file; check the path");
    } else if (!Files.isRegularFile(file)) {
      throw new UnreadableRecording(file, "it is a pipe or a device; save it to a file first");
    } else if (!Files.isReadable(file)) {
      throw new UnreadableRecording(file, "it may not be read; check its permissions");
    }
  }

  /** Applies the user's rate and unit to the ECG channels, or to all if none looks like ECG. */
  private static Recording overridden(Recording recording, ReadOptions options)
      throws UnreadableRecording {
    List<Integer> ecg = new EcgChannels(recording).all(options.channels());
    List<Channel> channels = new ArrayList<>(recording.channels());
    String unit = options.units();
    for (int c = 0; unit != null && c < channels.size(); c++) {
      Channel channel = channels.get(c);
      if (ecg.isEmpty() || ecg.contains(c)) {
        if (Units.isVoltage(channel.unit()) && !channel.unit().equals(Units.standard(unit))) {
          recording.note("--units %s replaces the file's %s.", unit, channel.unit());
        }
        channels.set(c, channel.withUnit(unit));
      }
    }
    Channel first = channels.get(ecg.isEmpty() ? 0 : ecg.get(0));
    Double rateHz = options.rateHz();
    if (rateHz == null || rateHz == recording.rateHz(first)) {
      return recording.with(recording.frameRateHz(), channels);
    }
    recording.note(
        "--rate %s replaces the file's %s Hz.",
        Decimals.brief(rateHz), Decimals.brief(recording.rateHz(first)));
    return recording.with(rateHz / first.samplesPerFrame(), channels);
  }
}
