package dev.leadline.recordings.source;

import dev.leadline.recordings.UnreadableRecording;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Collects the numbers of a text that spaces part, which may arrive in pieces. */
public final class NumberList {
  private static final int LONGEST_NUMBER = 64;

  /** FHIR's marks for an error, and for values below and above the range. */
  private static final Set<String> MISSING = Set.of("E", "L", "U");

  private final Path file;
  private final long heldAlready;
  private final StringBuilder word = new StringBuilder();
  private final DoubleStream.Builder values = DoubleStream.builder();
  private long count;

  /** Starts a list, beside so many samples of the file that are held already. */
  public NumberList(Path file, long heldAlready) {
    this.file = file;
    this.heldAlready = heldAlready;
  }

  public void accept(String piece) throws UnreadableRecording {
    for (int i = 0; i < piece.length(); i++) {
      char c = piece.charAt(i);
      if (c <= ' ' || word.length() > LONGEST_NUMBER) {
        endWord();
      } else {
        word.append(c);
      }
    }
  }

  /** Ends the text, and returns its numbers. */
  public double[] finish() throws UnreadableRecording {
    endWord();
    return values.build().toArray();
  }

  private void endWord() throws UnreadableRecording {
    if (word.isEmpty()) {
      return;
    }
    String text = word.toString();
    double value =
        text.length() > LONGEST_NUMBER || text.contains(",") ? Double.NaN : Decimals.parse(text);
    if (Double.isNaN(value) && !MISSING.contains(text)) {
      throw new UnreadableRecording(
          file, Text.quoted(text) + " stands where a sample should; export it again");
    }
    Strips.checkSize(file, heldAlready + ++count);
    values.add(value);
    word.setLength(0);
  }
}
