package dev.leadline.cli.export;

import org.jspecify.annotations.Nullable;

/** One column of a table whose rows are of type {@code R}. */
record Column<R>(String name, Kind kind, Cell<R> cell) {
  /** What a column's cells are. */
  enum Kind {
    /** Anything, by its {@code toString}. */
    TEXT,
    /** An {@link Instant}. */
    TIME,
    /** A {@link Long}. */
    LONG,
    /** A {@link Float}. */
    FLOAT,
    /** A {@link Double}. */
    DOUBLE
  }

  /** Takes a cell from a row. */
  @FunctionalInterface
  interface Cell<R> {
    /** Returns null if it is unknown. */
    @Nullable Object of(R row);
  }

  static <R> Column<R> text(String name, Cell<R> cell) {
    return new Column<>(name, Kind.TEXT, cell);
  }

  static <R> Column<R> time(String name, Cell<R> cell) {
    return new Column<>(name, Kind.TIME, cell);
  }

  static <R> Column<R> whole(String name, Cell<R> cell) {
    return new Column<>(name, Kind.LONG, cell);
  }

  static <R> Column<R> figure(String name, Cell<R> cell) {
    return new Column<>(name, Kind.FLOAT, cell);
  }

  static <R> Column<R> exact(String name, Cell<R> cell) {
    return new Column<>(name, Kind.DOUBLE, cell);
  }
}
