package dev.leadline.recordings.table;

import java.util.List;

/**
 * One row of a table. Its cells are unquoted and stripped; a blank line has none.
 *
 * @param line its number in the file, from 1
 */
public record TableRow(long line, List<String> cells) {
  /** Returns a cell, or an empty one past the row's end. */
  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Returns the number of cells up to the last that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isEmpty() {
    return width() == 0;
  }

  boolean isComment() {
    String first = cell(0);
    boolean marked = first.startsWith("#") || first.startsWith("%") || first.startsWith("//");
    return marked && !CellNumbers.isMissing(first);
  }
}
