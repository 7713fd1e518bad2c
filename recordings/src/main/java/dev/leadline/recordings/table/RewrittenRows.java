package dev.leadline.recordings.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pass that turns the rows of another layout into a plain table, with a row for each sample. */
abstract class RewrittenRows implements TableRows {
  private final TableRows source;
  private final Deque<TableRow> ready;
  private boolean ended;

  RewrittenRows(TableRows source, List<TableRow> heading) {
    this.source = source;
    ready = new ArrayDeque<>(heading);
  }

  /** Takes the source's next row, and emits any number of rows for it. */
  abstract void take(TableRow row) throws IOException;

  /** Emits what is still held back when the source ends. */
  void finish() throws IOException {}

  final void emit(long line, List<String> cells) {
    ready.add(new TableRow(line, cells));
  }

  @Override
  public final @Nullable TableRow next() throws IOException {
    while (ready.isEmpty() && !ended) {
      TableRow row = source.next();
      if (row == null) {
        ended = true;
        finish();
      } else {
        take(row);
      }
    }
    return ready.poll();
  }

  @Override
  public final void close() throws IOException {
    source.close();
  }
}
