package dev.leadline.evaluation;

import dev.leadline.recordings.WfdbAnnotations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells MIT-BIH's four paced records from records of the same names in other data sets. */
final class PacedRecords {
  private static final int PACED_BEAT = 12;
  private static final Pattern AT_360_HZ = Pattern.compile("(?m)^\\w+\\s+\\d+\\s+360(\\.0*)?\\s");

  private static final Map<String, Original> ORIGINALS =
      Map.of(
          "102", new Original("84 F 1525 167", 2028),
          "104", new Original("66 F 1567 694", 1380),
          "107", new Original("63 M 1340 167", 2078),
          "217", new Original("65 M 2450 653", 1542));

  /** The header's comment on the subject and the tape, and how many beats are marked as paced. */
  private record Original(String subject, int pacedBeats) {}

  private PacedRecords() {}

  /**
   * A copy keeps the comment, a derived signal keeps the annotations, and an excerpt keeps the rate
   * and some paced beats.
   */
  static boolean holds(Path folder, String name) {
    Original original = ORIGINALS.get(name);
    if (original == null) {
      return false;
    }
    try {
      String header = Files.readString(folder.resolve(name + ".hea"), StandardCharsets.ISO_8859_1);
      if (header.contains(original.subject)) {
        return true;
      }
      long paced =
          WfdbAnnotations.read(folder.resolve(name + ".atr")).stream()
              .filter(mark -> mark.code() == PACED_BEAT)
              .count();
      return paced == original.pacedBeats || (paced > 0 && AT_360_HZ.matcher(header).find());
    } catch (IOException e) {
      return false; // Whoever goes on to read the record reports what is wrong with it.
    }
  }
}
