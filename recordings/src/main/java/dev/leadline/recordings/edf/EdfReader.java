package dev.leadline.recordings.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads EDF, EDF+C, EDF+D, BDF and BDF+. */
public final class EdfReader {
  static final String BDF_VERSION = "ÿBIOSEMI";

  private EdfReader() {}

  /** Returns whether a file that begins with these bytes is EDF or BDF. */
  public static boolean recognises(byte[] head) {
    if (head.length < EdfHeader.BLOCK_BYTES) {
      return false;
    }
    String fixed = new String(head, 0, EdfHeader.BLOCK_BYTES, ISO_8859_1);
    // A table may also begin with a 0 and spaces, but it has line ends among its first rows.
    return fixed.startsWith(BDF_VERSION)
        || (fixed.matches("(?s)0[ \0]{7}.*")
            && fixed.substring(168).lines().count() == 1
            && fixed.lines().count() < 3
            && !fixed.endsWith("\n"));
  }

  public static Recording read(Path file) throws IOException {
    Notes notes = new Notes();
    try (InputStream bytes = Bytes.open(file)) {
      EdfHeader header = new EdfHeaderParser(file, bytes, notes).parse();
      return new Recording(
          file,
          header.frameRateHz(),
          header.signals().stream().map(EdfHeader.Signal::channel).toList(),
          header.records() < 0 ? -1 : (long) ((double) header.records() * header.framesPerRecord()),
          header.start(),
          notes,
          () -> new EdfFrames(file, header, notes));
    }
  }
}
