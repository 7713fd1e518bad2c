package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions.DecimalMark;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Notes;
import dev.leadline.recordings.source.Text;
import dev.leadline.recordings.table.ColumnRoles.Column;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One pass over the rows that are samples. It counts whatever else it meets, for the notes. */
final class SampleRows implements Closeable {
  /** Without times, fewer blank lines in a row are layout, and so many or more are empty cells. */
  private static final int BLANK_LINES_IN_A_GAP = 5;

  private final Path file;
  private final ColumnRoles layout;
  private final GarbledRows rows;
  private final @Nullable TimeColumn clock;
  private final ToDoubleFunction<TableRow> times;
  private final double[] values;
  private final double[] missing;
  private final Oddity skipped = new Oddity();
  private final Oddity garbled = new Oddity();
  private final Oddity broken = new Oddity();
  private final Oddity blank = new Oddity();
  private final Oddity otherKind = new Oddity();
  private double time = Double.NaN;
  private long line;
  private long missingRows;
  private boolean held;
  private boolean cut;
  private double firstOtherTime = Double.NaN;
  private double lastOtherTime = Double.NaN;

  /** How often something was met, and where first. */
  private static final class Oddity {
    long count;
    long firstLine;
    String firstText = "";

    void add(long line, String text, long times) {
      firstLine = count == 0 ? line : firstLine;
      firstText = count == 0 ? text : firstText;
      count += times;
    }
  }

  SampleRows(Path file, TableRows rows, ColumnRoles layout, @Nullable RowClock clock) {
    this.file = file;
    this.rows = new GarbledRows(rows, layout, clock);
    this.layout = layout;
    this.clock = clock == null ? null : clock.column();
    times = clock == null ? row -> Double.NaN : clock.column().reader();
    values = new double[layout.signals().size()];
    missing = new double[values.length];
    Arrays.fill(missing, Double.NaN);
  }

  /** Moves to the next sample, and returns false at the end. */
  boolean next() throws IOException {
    if (missingRows > 0) {
      missingRows--;
      held = missingRows > 0;
      return true;
    }
    long empty = 0;
    long blankLines = 0;
    for (TableRow row = rows.next(); row != null; row = rows.next()) {
      RowKinds kinds = layout.kinds();
      if (row.line() < layout.firstLine() || row.isComment()) {
        continue;
      }
      if (row.isEmpty()) {
        empty += row.cells().isEmpty() ? 0 : 1;
        blankLines += row.cells().isEmpty() ? 1 : 0;
      } else if (kinds != null && !kinds.keeps(row)) {
        passOver(row, kinds);
      } else if (parse(row)) {
        line = row.line();
        holdBack(empty, blankLines);
        return true;
      } else if (clock == null && layout.width() == 1) {
        empty++; // A word in place of a sample, unless no sample follows it.
      }
    }
    return false;
  }

  /** Where no time shows what is missing, empty rows between samples are the missing ones. */
  private void holdBack(long empty, long blankLines) {
    if (clock == null) {
      boolean layoutOnly = blankLines < BLANK_LINES_IN_A_GAP;
      if (layoutOnly && blankLines > 0) {
        blank.add(line - 1, "", blankLines);
      }
      missingRows = empty + (layoutOnly ? 0 : blankLines);
      held = missingRows > 0;
    }
  }

  private void passOver(TableRow row, RowKinds kinds) {
    otherKind.add(row.line(), row.cell(kinds.position()), 1);
    lastOtherTime = times.applyAsDouble(row);
    firstOtherTime = Double.isNaN(firstOtherTime) ? lastOtherTime : firstOtherTime;
  }

  /** Reads a row's time and values, and returns whether it is a sample. */
  private boolean parse(TableRow row) throws UnreadableRecording {
    if (rows.isGarbled()) {
      time = Double.NaN;
      Arrays.fill(values, Double.NaN);
      broken.add(row.line(), String.join(",", row.cells()), 1);
      cut = row.cells().size() < layout.width();
      return true;
    }
    time = times.applyAsDouble(row);
    String timeCell = clock == null ? "" : row.cell(clock.column().position());
    String firstWord = Double.isNaN(time) && !CellNumbers.isMissing(timeCell) ? timeCell : "";
    boolean timeless = !firstWord.isEmpty();
    int words = 0;
    for (int c = 0; c < values.length && !timeless; c++) {
      Column column = layout.signals().get(c);
      values[c] = column.value(row);
      String cell = row.cell(column.position());
      if (Double.isNaN(values[c]) && !CellNumbers.isMissing(cell)) {
        refuseOtherMark(row, cell, column.mark());
        firstWord = words++ == 0 ? cell : firstWord;
      }
    }
    if (timeless || (clock == null && words == values.length)) {
      skipped.add(row.line(), firstWord, 1);
      return false;
    }
    if (CellNumbers.isNumber(row.cell(layout.width()))) {
      Arrays.fill(values, Double.NaN); // Two rows have run together, or a cell has split.
      garbled.add(row.line(), String.join(",", row.cells()), values.length);
    } else if (words > 0) {
      garbled.add(row.line(), firstWord, words);
    }
    cut = row.cells().size() < layout.width();
    return true;
  }

  private void refuseOtherMark(TableRow row, String cell, DecimalMark mark)
      throws UnreadableRecording {
    if (CellNumbers.isNumber(cell)) {
      throw new UnreadableRecording(
          file,
          "%s on line %d does not fit the decimal %s of the rows above; use one mark, or give --decimal"
              .formatted(
                  Text.quoted(cell), row.line(), mark == DecimalMark.POINT ? "point" : "comma"));
    }
  }

  /** Returns the sample's value for each signal, NaN where it has none. */
  double[] values() {
    return held ? missing : values;
  }

  /** Returns the sample's time in the clock's unit, or NaN. */
  double time() {
    return time;
  }

  long line() {
    return line;
  }

  /** Returns whether the sample's row has fewer cells than the table has columns. */
  boolean isShort() {
    return cut;
  }

  /** Returns the time from the first to the last row of another signal, in the clock's unit. */
  double otherKindsSpan() {
    return lastOtherTime - firstOtherTime;
  }

  /** Notes what this pass has met. */
  void report(Notes notes) {
    note(notes, otherKind, "Rows of other signals are left out: %d, first on line %d (%s).");
    note(notes, broken, "Garbled rows are read as missing: %d, first on line %d (%s).");
    note(notes, skipped, "Rows that are not samples: %d, first on line %d (%s).");
    note(
        notes,
        garbled,
        "Cells that hold no number are read as missing: %d, first on line %d (%s).");
    note(
        notes,
        blank,
        "Blank lines are skipped: %d, first on line %d. Write NaN for a missing sample.");
  }

  private static void note(Notes notes, Oddity oddity, String format) {
    if (oddity.count > 0) {
      notes.add(format, oddity.count, oddity.firstLine, Text.quoted(oddity.firstText));
    }
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
