package dev.leadline.recordings.table;

import dev.leadline.recordings.source.Units;
import dev.leadline.recordings.table.ColumnRoles.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A column that tells when each row was sampled.
 *
 * @param wrap the value at which a counter starts again from 0; 0 if it was not seen to
 */
record TimeColumn(Column column, Kind kind, double wrap) {
  private static final double LEAST_SHARE = 0.9;

  /** A clock time or date; a number in some unit of time; or a count of samples. */
  enum Kind {
    STAMP,
    NUMBER,
    COUNTER
  }

  /** Returns the column as one of time, if its title or its values show that it is. */
  static Optional<TimeColumn> of(Column column, TableParts.Content content, List<TableRow> rows) {
    if (content == TableParts.Content.STAMPS) {
      return Optional.of(new TimeColumn(column, Kind.STAMP, 0));
    }
    Title title = column.title();
    double[] values = rows.stream().mapToDouble(column::value).filter(Double::isFinite).toArray();
    if (content != TableParts.Content.NUMBERS || values.length < 2) {
      return Optional.empty();
    }
    double[] steps =
        IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray();
    boolean counts = Arrays.stream(steps).filter(s -> s == 1).count() >= 0.75 * steps.length;
    if (counts && Double.isNaN(title.unitSeconds()) && values[0] < 1e11) {
      return title.namesCounter() || title.namesTime() || column.position() == 0
          ? Optional.of(new TimeColumn(column, Kind.COUNTER, wrap(values)))
          : Optional.empty();
    }
    long rises = Arrays.stream(steps).filter(s -> s > 0).count();
    long falls = Arrays.stream(steps).filter(s -> s < 0).count();
    boolean oneWay = rises + falls > 1 && Math.max(rises, falls) >= LEAST_SHARE * (rises + falls);
    boolean fine = rises + falls >= Math.min(20, steps.length);
    boolean unnamed = column.position() == 0 && !Units.isVoltage(title.unit());
    return title.namesTime() || (unnamed && oneWay && fine)
        ? Optional.of(new TimeColumn(column, Kind.NUMBER, 0))
        : Optional.empty();
  }

  /** Only values that the count reaches by a step of one count, so that a garbled one does not. */
  private static double wrap(double[] values) {
    double[] counted =
        IntStream.range(1, values.length)
            .filter(i -> values[i] - values[i - 1] == 1)
            .mapToDouble(i -> values[i])
            .toArray();
    boolean wraps = IntStream.range(1, counted.length).anyMatch(i -> counted[i] < counted[i - 1]);
    return wraps ? Arrays.stream(counted).max().orElse(0) + 1 : 0;
  }

  /** Returns a reader for one pass that takes a number as it stands, overflow or not. */
  ToDoubleFunction<TableRow> literalReader() {
    return kind == Kind.STAMP ? reader() : column::value;
  }

  /** Returns a reader for one pass. It gives NaN for a row without a time. */
  ToDoubleFunction<TableRow> reader() {
    if (kind == Kind.STAMP) {
      ClockTimes stamps = new ClockTimes();
      return row -> stamps.parse(row.cell(column.position()));
    }
    return new ToDoubleFunction<>() {
      private double last = Double.NaN;
      private double carried;

      @Override
      public double applyAsDouble(TableRow row) {
        double value = column.value(row);
        if (value < last) {
          carried += period(last, value);
        }
        last = Double.isNaN(value) ? last : value;
        return value + carried;
      }
    };
  }

  /** Returns what a fall from one value to the next has lost if it is an overflow, and else 0. */
  private double period(double last, double next) {
    if (wrap > last && last - next > wrap / 2) {
      return wrap;
    }
    for (double period : new double[] {0x1p16, 0x1p32}) {
      if (last < period && last - next > 0.99 * period) {
        return period;
      }
    }
    return 0;
  }

  /** Returns the rows' times from the first. A row without one has that of the row before. */
  double[] times(List<TableRow> rows) {
    double[] times = rows.stream().mapToDouble(reader()).dropWhile(Double::isNaN).toArray();
    double first = times.length == 0 ? 0 : times[0];
    for (int i = 0; i < times.length; i++) {
      times[i] = Double.isNaN(times[i]) ? times[i - 1] : times[i] - first;
    }
    return times;
  }
}
