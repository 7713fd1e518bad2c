package dev.leadline.recordings.surface;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Text;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A text file of numbers, read a line at a time. Blank lines are skipped. */
final class NumberLines {
  private static final int MOST_CHARACTERS = 64 << 20;
  private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*|\\s+");

  private final Path file;
  private final List<String> lines;
  private int next;

  NumberLines(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new UnreadableRecording(file, "there is no such file; check the path");
    }
    this.file = file;
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[1 << 16];
    try (Reader reader = Text.open(file)) {
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.append(buffer, 0, count).length() > MOST_CHARACTERS) {
          throw new UnreadableRecording(file, "it is over the limit of 64 MB; make it smaller");
        }
      }
    }
    lines = text.toString().lines().toList();
  }

  boolean hasNext() {
    while (next < lines.size() && lines.get(next).isBlank()) {
      next++;
    }
    return next < lines.size();
  }

  /** Returns the next line, which must hold this many finite numbers. */
  double[] next(int count) throws UnreadableRecording {
    if (!hasNext()) {
      throw new UnreadableRecording(file, "it ends early; fetch or export it again");
    }
    String[] fields = SEPARATOR.split(lines.get(next++).strip(), -1);
    if (fields.length != count) {
      throw wrong("has %d values; it needs %d".formatted(fields.length, count));
    }
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      try {
        numbers[i] = Double.parseDouble(fields[i]);
      } catch (NumberFormatException e) {
        numbers[i] = Double.NaN;
      }
      if (!Double.isFinite(numbers[i])) {
        throw wrong("has " + Text.quoted(fields[i]) + "; it needs a number there");
      }
    }
    return numbers;
  }

  /** Returns the next line as a count of the lines that follow. */
  int nextCount() throws UnreadableRecording {
    return whole(next(1)[0], lines.size() - next);
  }

  /** Returns a number of the last line, which must be whole and from 1 to {@code most}. */
  int whole(double number, int most) throws UnreadableRecording {
    if (number != Math.rint(number) || number < 1 || number > most) {
      throw wrong("has %s; it needs a whole number from 1 to %d".formatted(number, most));
    }
    return (int) number;
  }

  private UnreadableRecording wrong(String problem) {
    return new UnreadableRecording(file, "line " + next + " " + problem);
  }
}
