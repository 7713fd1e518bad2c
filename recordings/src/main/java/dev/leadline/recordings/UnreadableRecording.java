package dev.leadline.recordings;

import dev.leadline.recordings.source.Text;
import java.io.IOException;
import java.nio.file.Path;

/** A file cannot be read as a recording. The message is one line: file, cause and remedy. */
public final class UnreadableRecording extends IOException {
  public UnreadableRecording(Path file, String causeAndRemedy) {
    super(Text.oneLine(file + ": " + causeAndRemedy));
  }

  /** Returns the error for a file that breaks the rules of its format. */
  public static UnreadableRecording invalid(Path file, String format, String cause) {
    return new UnreadableRecording(
        file, "this is no valid " + format + " file: " + cause + "; export it again");
  }
}
