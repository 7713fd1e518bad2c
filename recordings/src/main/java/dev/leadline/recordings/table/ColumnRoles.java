package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.ReadOptions.DecimalMark;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.SignalNames;
import dev.leadline.recordings.source.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What each column of a table means.
 *
 * @param firstLine where the samples start
 * @param width how many columns there are
 * @param clocks the columns that tell time
 * @param signals the other columns of numbers
 */
record ColumnRoles(
    long firstLine,
    int width,
    List<TimeColumn> clocks,
    List<Column> signals,
    @Nullable RowKinds kinds) {

  static ColumnRoles of(Path file, TableParts shape, ReadOptions options, Notes notes)
      throws UnreadableRecording {
    if (shape.titles().size() > Recording.MOST_CHANNELS) {
      throw new UnreadableRecording(
          file, "it has over 1,024 columns; give a table with a row for each sample");
    }
    Preamble preamble = new Preamble(shape.above());
    RowKinds kinds = RowKinds.of(file, shape, options.channels()).orElse(null);
    List<TableRow> rows = kept(shape.body(), kinds);
    List<Column> columns = columns(file, shape, preamble, options, notes);
    List<TimeColumn> clocks = new ArrayList<>();
    List<Column> signals = new ArrayList<>();
    for (Column column : columns) {
      TableParts.Content content = shape.contents().get(column.position());
      Optional<TimeColumn> clock =
          columns.size() > 1 ? TimeColumn.of(column, content, rows) : Optional.empty();
      boolean unused =
          column.title().equals(Title.NONE)
              && rows.stream().allMatch(row -> row.cell(column.position()).isEmpty());
      if (clock.isPresent()) {
        clocks.add(clock.get());
      } else if (content == TableParts.Content.NUMBERS
          && !unused
          && (kinds == null || kinds.position() != column.position())) {
        signals.add(column);
      }
    }
    if (signals.size() > 1 && preamble.isAppleWatch()) {
      throw new UnreadableRecording(
          file,
          "an Apple Watch export has one column of samples, and this has more, as when a spreadsheet splits decimal commas; give the original file");
    }
    String onlyName = kinds != null ? kinds.wanted() : preamble.lead();
    String unit = preamble.unit().isEmpty() ? shape.unitInCells() : preamble.unit();
    signals.replaceAll(c -> described(c, signals.size() == 1 ? onlyName : "", unit));
    return new ColumnRoles(shape.body().get(0).line(), columns.size(), clocks, signals, kinds);
  }

  /** Returns whether a row lies where samples do, and is of the wanted kind. */
  boolean isSample(TableRow row) {
    return row.line() >= firstLine && !row.isComment() && (kinds == null || kinds.keeps(row));
  }

  /** Returns the rows that hold samples of the wanted kind. */
  static List<TableRow> kept(List<TableRow> rows, @Nullable RowKinds kinds) {
    return rows.stream()
        .filter(row -> !row.isComment() && (kinds == null || kinds.keeps(row)))
        .toList();
  }

  /** Fills in what a title lacks from what stands above the table. */
  private static Column described(Column column, String name, String unit) {
    Title title = column.title();
    boolean keepsName = name.isEmpty() || SignalNames.isEcg(title.name());
    boolean keepsUnit = !title.unit().isEmpty() || SignalNames.isOther(title.name());
    return column.titled(
        new Title(keepsName ? title.name() : name, keepsUnit ? title.unit() : unit));
  }

  private static List<Column> columns(
      Path file, TableParts shape, Preamble preamble, ReadOptions options, Notes notes)
      throws UnreadableRecording {
    List<OpenSignals.Described> described = OpenSignals.columns(preamble.text(), notes);
    List<DecimalMark> marks = marks(file, shape, options.decimalMark());
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < marks.size(); c++) {
      OpenSignals.Described known =
          c < described.size()
              ? described.get(c)
              : new OpenSignals.Described(shape.titles().get(c), 1, 0);
      columns.add(new Column(c, known.title(), marks.get(c), known.factor(), known.offset()));
    }
    return columns;
  }

  /** A column's own cells decide its decimal mark; failing that, those of another column. */
  private static List<DecimalMark> marks(Path file, TableParts shape, @Nullable DecimalMark given)
      throws UnreadableRecording {
    List<Optional<DecimalMark>> proven = new ArrayList<>();
    for (int c = 0; c < shape.contents().size(); c++) {
      boolean numbers = shape.contents().get(c) == TableParts.Content.NUMBERS;
      proven.add(numbers ? CellNumbers.provenMark(shape.cells(c)) : Optional.empty());
    }
    Optional<DecimalMark> shared =
        Optional.ofNullable(given).or(() -> proven.stream().flatMap(Optional::stream).findFirst());
    List<DecimalMark> marks = new ArrayList<>();
    for (int c = 0; c < proven.size(); c++) {
      List<String> cells = shape.cells(c);
      Optional<DecimalMark> mark =
          proven.get(c).or(() -> shared).or(() -> CellNumbers.smootherMark(cells));
      Optional<String> open =
          cells.stream()
              .filter(cell -> cell.contains(",") && CellNumbers.isNumber(cell))
              .findFirst();
      if (mark.isEmpty() && open.isPresent()) {
        throw new UnreadableRecording(
            file,
            "in %s on line %d, the comma may mark decimals or thousands; give --decimal comma or --decimal point"
                .formatted(
                    Text.quoted(open.get()), shape.body().get(cells.indexOf(open.get())).line()));
      }
      marks.add(mark.orElse(DecimalMark.POINT));
    }
    return marks;
  }

  /**
   * A column of numbers, whose values are {@code cell * factor + offset}.
   *
   * @param position among the table's columns, from 0
   */
  record Column(int position, Title title, DecimalMark mark, double factor, double offset) {
    /** Returns the row's value, or NaN if it has none. */
    double value(TableRow row) {
      return CellNumbers.parse(row.cell(position), mark) * factor + offset;
    }

    /** Returns the title's name, or else one made from the position. */
    String name() {
      return title.name().isEmpty() ? "Column " + (position + 1) : title.name();
    }

    Column titled(Title other) {
      return new Column(position, other, mark, factor, offset);
    }
  }
}
