package dev.leadline.recordings.source;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import java.nio.file.Path;

/** Files that hold more than one recording. */
public final class SeveralRecordings {
  private static final double DAY_SECONDS = 86_400;

  /** Samples that cover less of the time than this are no single recording with gaps. */
  private static final double LEAST_COVERED_SHARE = 0.01;

  private SeveralRecordings() {}

  /** Returns the position that the user asks for, from 0; -1 if it is no number. */
  public static int wanted(ReadOptions options) {
    String sheet = options.sheet();
    return sheet == null ? 0 : sheet.matches("\\d{1,9}") ? Integer.parseInt(sheet) - 1 : -1;
  }

  /** Returns the position of the recording to read, or refuses to guess it. */
  public static int choose(Path file, int count, ReadOptions options) throws UnreadableRecording {
    int wanted = wanted(options);
    if (wanted < 0 || wanted >= count || (count > 1 && options.sheet() == null)) {
      throw new UnreadableRecording(
          file,
          "it holds %d recording%s; choose with --sheet, by number from 1"
              .formatted(count, count == 1 ? "" : "s"));
    }
    return wanted;
  }

  /** Returns whether a jump in time parts short recordings that were made on different days. */
  public static boolean areDaysApart(double jumpSeconds, double sampledSeconds) {
    return jumpSeconds > DAY_SECONDS / 2 && sampledSeconds < LEAST_COVERED_SHARE * jumpSeconds;
  }
}
