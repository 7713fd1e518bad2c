package dev.leadline.recordings.table;

import dev.leadline.recordings.source.Recording;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cells that hold many samples, as {@code [12 15 9]} or {@code 12,15,9} does. */
final class SampleLists {
  private static final int FEWEST = 4;
  private static final int PROBED_ROWS = 40;
  private static final List<Pattern> SEPARATORS =
      Stream.of("\\s*[;|]\\s*", "\\s*,\\s*", "\\s+").map(Pattern::compile).toList();

  private SampleLists() {}

  /** Returns a cell's samples; none if it holds anything else. */
  static List<String> split(String cell) {
    String text = cell.replaceAll("^[\\[({]\\s*|[,;]?\\s?[\\])}]$", "").strip();
    for (Pattern separator : SEPARATORS) {
      List<String> parts = Arrays.asList(separator.split(text, 0));
      if (parts.size() > 1
          && parts.stream().filter(CellNumbers::isValue).count() > 0.99 * parts.size()) {
        return parts;
      }
    }
    return CellNumbers.isNumber(text) ? List.of(text) : List.of();
  }

  static boolean isList(String cell) {
    return cell.length() > FEWEST && !CellNumbers.isNumber(cell) && split(cell).size() >= FEWEST;
  }

  /** Returns the positions of the columns that hold lists. */
  static List<Integer> columns(List<TableRow> head) {
    List<TableRow> rows = head.stream().filter(row -> !row.isEmpty()).toList();
    List<TableRow> probe =
        rows.stream()
            .skip(rows.size() > PROBED_ROWS ? rows.size() / 2 : 0)
            .limit(PROBED_ROWS)
            .toList();
    int width = probe.stream().mapToInt(TableRow::width).max().orElse(0);
    return IntStream.range(0, Math.min(width, Recording.MOST_CHANNELS))
        .filter(
            c ->
                probe.stream().map(row -> row.cell(c)).filter(SampleLists::isList).count()
                        > probe.size() / 3
                    || probe.stream().anyMatch(row -> isStrip(row.cell(c))))
        .boxed()
        .toList();
  }

  /** Returns whether a cell is long enough to be a recording of its own, and no packet. */
  static boolean isStrip(String cell) {
    return cell.length() > Packets.MOST_SAMPLES && split(cell).size() > Packets.MOST_SAMPLES;
  }
}
