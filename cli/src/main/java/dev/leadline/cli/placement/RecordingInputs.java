package dev.leadline.cli.placement;

import dev.leadline.cli.FileErrors;
import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.FileFormats;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads recordings into memory. What is wrong with one is thrown as a {@link Failure}. */
final class RecordingInputs {
  private static final int BLOCK_SAMPLES = 4096;

  /** Over all channels: 80 MB, or 20 minutes of four channels at 2,048 Hz. */
  private static final int MOST_SAMPLES = 10_000_000;

  /** A whole recording, by channel and then by sample. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody changes the samples.
  record Signal(
      Path file,
      double rateHz,
      String profile,
      List<String> channels,
      boolean calibrated,
      double[][] microvolts) {

    String name() {
      return Recordings.nameOf(file);
    }

    AnalysedRecording analyse() {
      return analyse(EngineSettings.Detector.LEADLINE);
    }

    AnalysedRecording analyse(EngineSettings.Detector detector) {
      Montage montage = Failure.checked(file + ": ", () -> Montage.of(profile, channels));
      return AnalysedRecording.of(
          new EngineSettings(rateHz, montage, detector, EngineSettings.Mains.AUTO), microvolts);
    }
  }

  private RecordingInputs() {}

  static Signal read(Path file, ReadOptions options) {
    try (EcgStream stream = Recordings.openEcg(file, options)) {
      int channels = stream.channels().size();
      double[][] block = new double[channels][BLOCK_SAMPLES];
      double[][] all = new double[channels][BLOCK_SAMPLES];
      int length = 0;
      for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
        if (length + count > MOST_SAMPLES / channels) {
          throw Failure.usage(
              "%s: it is over %d minutes long; give a shorter excerpt"
                  .formatted(file, (int) (MOST_SAMPLES / stream.rateHz() / channels / 60)));
        }
        for (int c = 0; c < channels; c++) {
          all[c] =
              length + count > all[c].length ? Arrays.copyOf(all[c], 2 * all[c].length) : all[c];
          System.arraycopy(block[c], 0, all[c], length, count);
        }
        length += count;
      }
      for (int c = 0; c < channels; c++) {
        all[c] = Arrays.copyOf(all[c], length);
      }
      return new Signal(
          file, stream.rateHz(), stream.profile(), stream.channels(), stream.calibrated(), all);
    } catch (IOException e) {
      throw FileErrors.failure(file, e);
    }
  }

  /** Returns a folder's recordings, in order of name; there is at least one. */
  static List<Path> recordingsIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw Failure.usage(folder + ": it is not a folder; name the folder with the recordings");
    }
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> found =
          files
              .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
              .filter(FileFormats::isNamedAsRecording)
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw Failure.usage(folder + ": it holds no recording; add " + FileFormats.readable());
      }
      return found;
    } catch (IOException e) {
      throw FileErrors.failure(folder, e);
    }
  }
}
