package dev.leadline.recordings.table;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Decimals;
import dev.leadline.recordings.source.Notes;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The column that times a table's rows.
 *
 * @param unitSeconds the seconds in one of the column's units
 * @param givesRate false if the column only shows gaps, and the rate is known from elsewhere
 */
record RowClock(TimeColumn column, TimeStep pace, double unitSeconds, boolean givesRate) {
  /** The band is narrower than the factor between two units, so at most one unit fits. */
  private static final double LOWEST_GUESSED_HZ = 40;

  private static final double HIGHEST_GUESSED_HZ = 8200;
  private static final double DAY_SECONDS = 86_400;
  private static final double[] UNITS_SECONDS = {1, 1e-3, 1e-6, 1e-9, DAY_SECONDS};
  private static final List<String> UNIT_NAMES =
      List.of("seconds", "milliseconds", "microseconds", "nanoseconds", "days");

  /**
   * Returns the smoothest column of time, or else a counter; nothing if neither advances.
   *
   * @param knownRateHz the rate that the user or the file states, or NaN
   */
  static Optional<RowClock> of(
      Path file, ColumnRoles layout, List<TableRow> rows, double knownRateHz, Notes notes)
      throws UnreadableRecording {
    for (TimeColumn column : layout.clocks()) {
      double[] times = column.times(rows);
      int last = times.length - 1;
      if (last > 2 && times[last] < times[last / 2] && times[last / 2] < 0) {
        throw new UnreadableRecording(file, "its times run backwards; sort the rows oldest first");
      }
    }
    Optional<RowClock> best =
        layout.clocks().stream()
            .flatMap(
                c ->
                    TimeStep.of(c.times(rows))
                        .map(p -> new RowClock(c, p, Double.NaN, true))
                        .stream())
            .min(
                Comparator.<RowClock, Boolean>comparing(
                        c -> c.column().kind() == TimeColumn.Kind.COUNTER)
                    .thenComparingDouble(c -> c.pace().roughness()));
    return best.map(clock -> clock.withUnit(rows, knownRateHz, notes));
  }

  private RowClock withUnit(List<TableRow> rows, double knownRateHz, Notes notes) {
    double stated =
        column.kind() == TimeColumn.Kind.STAMP ? 1 : column.column().title().unitSeconds();
    if (!Double.isNaN(stated)) {
      return new RowClock(column, pace, stated, true);
    }
    for (int u = 0; column.kind() == TimeColumn.Kind.NUMBER && u < UNITS_SECONDS.length; u++) {
      double rateHz = 1 / (pace.step() * UNITS_SECONDS[u]);
      double first = first(rows);
      boolean serialDate = first > 20_000 && first < 80_000 && pace.step() < 1e-6;
      boolean fits =
          (UNITS_SECONDS[u] == DAY_SECONDS) == serialDate
              && rateHz >= LOWEST_GUESSED_HZ
              && rateHz <= (u == 0 ? 1e5 : HIGHEST_GUESSED_HZ);
      if (fits) {
        notes.add(
            "%s gives no unit of time; its steps of %s are taken to be %s.",
            column.column().name(), Decimals.rounded(pace.step(), 3), UNIT_NAMES.get(u));
        return new RowClock(column, pace, UNITS_SECONDS[u], true);
      }
    }
    return new RowClock(column, pace, 1 / (knownRateHz * pace.step()), false);
  }

  double stepSeconds() {
    return pace.step() * unitSeconds;
  }

  /** Returns the rows' times, in seconds from the first. */
  double[] seconds(List<TableRow> rows) {
    return Arrays.stream(column.times(rows)).map(time -> time * unitSeconds).toArray();
  }

  /** Returns the first row's date and time if it has them; a Unix time is given in UTC. */
  @Nullable LocalDateTime start(List<TableRow> rows) {
    if (column.kind() == TimeColumn.Kind.STAMP) {
      return ClockTimes.startOf(rows.get(0).cell(column.column().position()));
    }
    double seconds = first(rows) * unitSeconds;
    // Other epochs, such as Polar's 2000, give smaller numbers than any Unix time since 2008.
    return givesRate && seconds > 1.2e9 && seconds < 3e9
        ? LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(seconds * 1000)), ZoneOffset.UTC)
        : null;
  }

  private double first(List<TableRow> rows) {
    return column.column().value(rows.get(0));
  }
}
