package dev.leadline.recordings.table;

import dev.leadline.recordings.source.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The parts of a table, as its first rows show them.
 *
 * @param above the rows before the column titles
 * @param titles one for each column
 * @param body the rows from the first sample on, empty ones left out
 */
record TableParts(
    List<TableRow> above, List<Title> titles, List<Content> contents, List<TableRow> body) {
  private static final int PROBED_ROWS = 300;

  /** Numbers among the title rows are told from samples by the text that follows them. */
  private static final int ROWS_THAT_CONFIRM = 3;

  /** What most of a column's cells hold. */
  enum Content {
    NUMBERS,
    STAMPS,
    DATES,
    TEXT;

    boolean admits(String cell) {
      return switch (this) {
        case NUMBERS -> CellNumbers.isValue(cell);
        case STAMPS -> cell.isEmpty() || ClockTimes.isStamp(cell);
        case DATES -> cell.isEmpty() || !Dates.readings(cell).isEmpty();
        case TEXT -> true;
      };
    }
  }

  /** Returns the shape, or nothing if the rows hold no column of numbers. */
  static Optional<TableParts> of(List<TableRow> head) {
    List<TableRow> rows = head.stream().filter(row -> !row.isEmpty()).toList();
    List<TableRow> later = rows.subList(rows.size() / 2, rows.size());
    int stride = Math.max(1, later.size() / PROBED_ROWS) | 1;
    List<TableRow> probe =
        IntStream.range(0, later.size()).filter(i -> i % stride == 0).mapToObj(later::get).toList();
    List<Integer> sizes = probe.stream().map(row -> row.cells().size()).sorted().toList();
    // A spreadsheet leaves out a row's last cells if they are empty; one long row is damage.
    int size = sizes.isEmpty() ? 0 : sizes.get(sizes.size() * 9 / 10);
    List<Content> contents = new ArrayList<>();
    IntStream.range(0, size).forEach(c -> contents.add(content(probe, c)));
    int first = firstSample(rows, contents);
    if (first < 0 || !contents.contains(Content.NUMBERS)) {
      return Optional.empty();
    }
    List<TableRow> above = new ArrayList<>(rows.subList(0, first));
    List<TableRow> body = rows.subList(first, rows.size());
    int width = body.stream().mapToInt(TableRow::width).filter(w -> w <= size).max().orElse(size);
    List<Title> titles = new ArrayList<>(Titles.takeFrom(above, width, contents));
    titles.addAll(Collections.nCopies(Math.max(0, width - titles.size()), Title.NONE));
    contents.addAll(Collections.nCopies(Math.max(0, titles.size() - size), Content.NUMBERS));
    return Optional.of(new TableParts(above, titles, contents.subList(0, titles.size()), body));
  }

  /** Returns the table with these units, by column, in place of those in its titles. */
  TableParts withUnits(Map<Integer, String> units) {
    List<Title> changed = new ArrayList<>();
    for (Title title : titles) {
      changed.add(new Title(title.name(), units.getOrDefault(changed.size(), title.unit())));
    }
    return new TableParts(above, changed, contents, body);
  }

  /** Returns the unit of voltage that a column repeats in every row, or an empty text. */
  String unitInCells() {
    return IntStream.range(0, contents.size())
        .filter(c -> Units.isVoltage(body.get(0).cell(c)) && !titles.get(c).namesKind())
        .filter(c -> cells(c).stream().filter(cell -> !cell.isEmpty()).distinct().count() == 1)
        .mapToObj(body.get(0)::cell)
        .findFirst()
        .orElse("");
  }

  List<String> cells(int column) {
    return body.stream().map(row -> row.cell(column)).toList();
  }

  private static Content content(List<TableRow> probe, int column) {
    List<String> cells =
        probe.stream().map(row -> row.cell(column)).filter(c -> !CellNumbers.isMissing(c)).toList();
    // A logger may print a word in place of each sample for as long as a lead is off.
    if (cells.isEmpty() || share(cells, CellNumbers::isNumber) > 0.2) {
      return Content.NUMBERS;
    } else if (share(cells, Content.STAMPS::admits) > 0.5) {
      return Content.STAMPS;
    }
    return share(cells, Content.DATES::admits) > 0.5 ? Content.DATES : Content.TEXT;
  }

  private static double share(List<String> cells, Predicate<String> test) {
    return (double) cells.stream().filter(test).count() / cells.size();
  }

  private static int firstSample(List<TableRow> rows, List<Content> contents) {
    int first = -1;
    int confirmed = 0;
    for (int i = 0; i < rows.size() && confirmed < ROWS_THAT_CONFIRM; i++) {
      TableRow row = rows.get(i);
      boolean untitled = first < 0 && (i == 0 || rows.get(i - 1).width() < row.width());
      if (isSample(row, contents) && !(untitled && numbersItsColumns(row))) {
        first = first < 0 ? i : first;
        confirmed++;
      } else if (row.cells().stream().noneMatch(CellNumbers::isNumber)) {
        first = -1;
        confirmed = 0;
      }
    }
    return first;
  }

  /** One spoilt number beside sound ones is a damaged sample, and no row of titles. */
  private static boolean isSample(TableRow row, List<Content> contents) {
    int values = 0;
    int spoilt = 0;
    for (int c = 0; c < row.width(); c++) {
      Content content = c < contents.size() ? contents.get(c) : Content.NUMBERS;
      String cell = row.cell(c);
      if (content.admits(cell)) {
        values += content == Content.TEXT || cell.matches("[-–—]*") ? 0 : 1;
      } else if (row.isComment() || !cell.matches("(?s).*\\d.*") || ++spoilt > 1) {
        return false;
      }
    }
    return values > 0;
  }

  /** Returns whether a row is the 0, 1, 2 that pandas writes for columns without names. */
  private static boolean numbersItsColumns(TableRow row) {
    int indexed = row.cell(0).isEmpty() ? 1 : 0;
    return (indexed == 1 || row.width() > 2)
        && IntStream.range(indexed, row.width())
            .allMatch(c -> row.cell(c).equals(Integer.toString(c - indexed)));
  }
}
