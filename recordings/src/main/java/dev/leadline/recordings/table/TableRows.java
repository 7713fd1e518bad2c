package dev.leadline.recordings.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a table. */
public interface TableRows extends Closeable {
  /** How much of a table is looked at to learn its layout and its clock. */
  int HEAD_ROWS = 24_000;

  int HEAD_CELLS = 300_000;
  int HEAD_CHARS = 8 << 20;

  /** Returns the next row, or null at the end. */
  @Nullable TableRow next() throws IOException;

  /** Returns a pass over rows that need no file. */
  static TableRows of(Iterator<TableRow> rows) {
    return new TableRows() {
      @Override
      public @Nullable TableRow next() {
        return rows.hasNext() ? rows.next() : null;
      }

      @Override
      public void close() {}
    };
  }

  /** Starts a pass. */
  @FunctionalInterface
  interface Opener {
    TableRows open() throws IOException;

    /** Returns the first rows. */
    default List<TableRow> head() throws IOException {
      List<TableRow> head = new ArrayList<>();
      long cells = 0;
      long chars = 0;
      try (TableRows rows = open()) {
        for (TableRow row = rows.next(); row != null; row = rows.next()) {
          head.add(row);
          cells += row.cells().size();
          chars += row.cells().stream().mapToLong(String::length).sum();
          if (head.size() == HEAD_ROWS || cells > HEAD_CELLS || chars > HEAD_CHARS) {
            break;
          }
        }
      }
      return head;
    }
  }
}
