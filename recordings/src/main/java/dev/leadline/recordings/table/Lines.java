package dev.leadline.recordings.table;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Text;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, whatever ends them. A line of absurd length is refused unread. */
final class Lines implements Closeable {
  private static final int LONGEST_CHARS = 1 << 21;
  private static final int FIRST_BUFFER_CHARS = 1 << 16;

  private final Path file;
  private final Notes notes;
  private final Bytes bytes;
  private final Reader reader;
  private char[] buffer = new char[FIRST_BUFFER_CHARS];
  private int start;
  private int end;
  private boolean afterReturn;

  Lines(Path file, Notes notes) throws IOException {
    this.file = file;
    this.notes = notes;
    byte[] head = Bytes.head(file);
    bytes = Bytes.open(file);
    reader = Text.open(head, bytes);
  }

  /** Returns the next line, or null at the end. */
  @Nullable String next() throws IOException {
    for (int length = 0; ; length++) {
      if (start + length == end && !refill()) {
        return rest();
      }
      char c = buffer[start + length];
      if (c == '\n' || c == '\r') {
        // CR LF is one line end, and so is the CR CR LF that Python's csv module leaves on Windows.
        boolean continuation = afterReturn && length == 0 && (c == '\n' || nextIsFeed());
        afterReturn = c == '\r';
        String line = new String(buffer, start, length);
        start += length + 1;
        if (!continuation) {
          return line;
        }
        length = -1;
      }
    }
  }

  private boolean nextIsFeed() throws IOException {
    return (start + 1 < end || refill()) && buffer[start + 1] == '\n';
  }

  private @Nullable String rest() {
    String rest = new String(buffer, start, end - start);
    start = end;
    if (bytes.wasCut()) {
      notes.add("The compressed file is truncated, and is read as far as it goes.");
      return null;
    }
    return rest.isEmpty() ? null : rest;
  }

  private boolean refill() throws IOException {
    if (end - start > LONGEST_CHARS) {
      throw new UnreadableRecording(
          file,
          "a line is over 2,097,152 characters long; give a table with a row for each sample");
    } else if (end - start == buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(2 * buffer.length, LONGEST_CHARS + 1));
    }
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    int count = reader.read(buffer, end, buffer.length - end);
    end += Math.max(0, count);
    return count > 0;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
