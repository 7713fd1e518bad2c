package dev.leadline.recordings.table;

import dev.leadline.recordings.source.Channel;
import dev.leadline.recordings.table.ColumnRoles.Column;
import java.util.stream.IntStream;

/** What a whole pass over one signal's column shows: its cadence, and whether it has features. */
final class ColumnSurvey {
  private static final int MOST_LEARNED_ROWS = 12_000;

  private final Column column;
  private final int rowsToLearnFrom;
  private IntStream.Builder present = IntStream.builder();
  private int presentCount;
  private boolean learned;
  private Cadence cadence = Cadence.EVERY_ROW;
  private double first = Double.NaN;
  private double second = Double.NaN;
  private double last = Double.NaN;
  private boolean threeValues;
  private boolean falls;

  ColumnSurvey(Column column, int columns) {
    this.column = column;
    rowsToLearnFrom = Math.min(MOST_LEARNED_ROWS, 4 * TableRows.HEAD_CELLS / columns);
  }

  void accept(long row, double value) {
    if (Double.isNaN(value)) {
      return;
    }
    if (!learned && presentCount++ < rowsToLearnFrom && row < Integer.MAX_VALUE) {
      present.add((int) row);
    } else if (!cadence().has(row)) {
      cadence = Cadence.EVERY_ROW;
    }
    if (Double.isNaN(first)) {
      first = value;
    } else if (value != first && Double.isNaN(second)) {
      second = value;
    }
    threeValues |= value != first && value != second;
    falls |= value < last;
    last = value;
  }

  Cadence cadence() {
    if (!learned) {
      learned = true;
      cadence = Cadence.of(present.build().toArray());
      present = IntStream.builder();
    }
    return cadence;
  }

  Channel channel(int samplesPerFrame) {
    double step = column.factor() == 1 ? 0 : column.factor();
    return new Channel(
        column.name(), column.title().unit(), samplesPerFrame, step, !threeValues || !falls);
  }
}
