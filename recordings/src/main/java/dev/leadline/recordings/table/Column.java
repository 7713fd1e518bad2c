package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions.DecimalMark;

/**
 * A column of numbers, whose values are {@code cell * factor + offset}.
 *
 * @param position among the table's columns, from 0
 */
record Column(int position, Title title, DecimalMark mark, double factor, double offset) {
  /** Returns the row's value, or NaN if it has none. */
  double value(Row row) {
    return Numbers.parse(row.cell(position), mark) * factor + offset;
  }

  /** Returns the title's name, or else one made from the position. */
  String name() {
    return title.name().isEmpty() ? "Column " + (position + 1) : title.name();
  }

  Column titled(Title other) {
    return new Column(position, other, mark, factor, offset);
  }
}
