package dev.leadline.recordings.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Passes rows on, and tells which of them a serial line has garbled: a row whose time lies far
 * outside those of its neighbours, or one that lacks cells just where rows were lost. Such a time
 * would hide the gap beside it and skew the rate.
 */
final class GarbledRows implements TableRows {
  /** A time that strays by fewer steps is jitter. */
  private static final double STRAY_STEPS = 50;

  private static final double LOST_STEPS = 3;
  private static final int ROWS_AHEAD = 4;

  private record Timed(TableRow row, double time) {}

  private final TableRows source;
  private final ColumnRoles layout;
  private final double step;
  private final ToDoubleFunction<TableRow> times;
  private final Deque<Timed> ahead = new ArrayDeque<>();
  private double lastTime = Double.NaN;
  private boolean lastFull = true;
  private boolean garbled;

  GarbledRows(TableRows source, ColumnRoles layout, @Nullable RowClock clock) {
    this.source = source;
    this.layout = layout;
    step = clock == null ? Double.NaN : clock.pace().step();
    times = clock == null ? row -> Double.NaN : clock.column().literalReader();
  }

  /** Returns the rows that are not garbled. */
  static List<TableRow> sound(List<TableRow> head, ColumnRoles layout, @Nullable RowClock clock)
      throws IOException {
    List<TableRow> sound = new ArrayList<>();
    try (GarbledRows rows = new GarbledRows(TableRows.of(head.iterator()), layout, clock)) {
      for (TableRow row = rows.next(); row != null; row = rows.next()) {
        if (!rows.isGarbled()) {
          sound.add(row);
        }
      }
    }
    return sound;
  }

  @Override
  public @Nullable TableRow next() throws IOException {
    while (ahead.size() <= ROWS_AHEAD) {
      TableRow row = source.next();
      if (row == null) {
        break;
      }
      ahead.add(new Timed(row, layout.isSample(row) ? times.applyAsDouble(row) : Double.NaN));
    }
    Timed now = ahead.poll();
    if (now == null) {
      return null;
    }
    garbled = !Double.isNaN(now.time()) && (strays(now.time()) || isCutAtALoss(now));
    if (!garbled && !Double.isNaN(now.time())) {
      lastTime = now.time();
      lastFull = isFull(now.row());
    }
    return now.row();
  }

  /** Returns whether the row that was last returned is garbled. */
  boolean isGarbled() {
    return garbled;
  }

  private boolean strays(double time) {
    double far = STRAY_STEPS * step;
    return Math.abs(time - lastTime) > far
        && ahead.stream()
            .filter(next -> next.time() >= lastTime)
            .anyMatch(next -> time < lastTime || time - next.time() > far);
  }

  private boolean isCutAtALoss(Timed now) {
    Timed next = ahead.peek();
    if (isFull(now.row()) || !lastFull || (next != null && !isFull(next.row()))) {
      return false;
    }
    return Math.abs(now.time() - lastTime) > LOST_STEPS * step
        || (next != null && Math.abs(next.time() - now.time()) > LOST_STEPS * step);
  }

  private boolean isFull(TableRow row) {
    return row.cells().size() >= layout.width();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
