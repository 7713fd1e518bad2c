package dev.leadline.recordings;

import dev.leadline.recordings.source.Text;
import java.io.IOException;
import java.nio.file.Path;

/** A file cannot be read as a recording. The message is one line: file, cause and remedy. */
public final class UnreadableRecording extends IOException {
  public UnreadableRecording(Path file, String causeAndRemedy) {
    super(Text.oneLine(file + ": " + causeAndRemedy));
  }
}
