package dev.leadline.recordings.table;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Notes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Reads a small table of words, such as labels, in any encoding and with any usual separator. */
public final class TextTable {
  private static final int MOST_CHARACTERS = 64 << 20;
  private static final int PROBED_LINES = 200;

  private TextTable() {}

  /**
   * One row, with its cells unquoted and stripped.
   *
   * @param line its number in the file, from 1
   */
  public record Row(long line, List<String> cells) {
    /** Returns a cell, or an empty one past the row's end. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** Returns the rows that are neither empty nor comments, each up to its last filled cell. */
  public static List<Row> read(Path file) throws IOException {
    List<String> lines = lines(file);
    Separator separator = separatorOf(lines.subList(0, Math.min(PROBED_LINES, lines.size())));
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      TableRow row = new TableRow(i + 1, separator.split(lines.get(i)));
      if (!row.isEmpty() && !row.isComment()) {
        rows.add(new Row(row.line(), row.cells().subList(0, row.width())));
      }
    }
    return rows;
  }

  private static List<String> lines(Path file) throws IOException {
    List<String> all = new ArrayList<>();
    long characters = 0;
    try (Lines lines = new Lines(file, new Notes())) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        characters += line.length() + 1;
        if (characters > MOST_CHARACTERS) {
          throw new UnreadableRecording(file, "such a table is at most 64 MB; split it");
        }
        all.add(line);
      }
    }
    return all;
  }

  /** Takes the first separator that splits most lines, or else the one that splits the most. */
  private static Separator separatorOf(List<String> lines) {
    long enough = lines.stream().filter(line -> !line.isBlank()).count() / 2 + 1;
    return Stream.of(Separator.values())
        .max(Comparator.comparingLong(separator -> Math.min(enough, splits(separator, lines))))
        .orElseThrow();
  }

  private static long splits(Separator separator, List<String> lines) {
    return lines.stream().filter(line -> separator.split(line).size() > 1).count();
  }
}
