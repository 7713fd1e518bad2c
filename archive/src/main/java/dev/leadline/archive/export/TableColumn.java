package dev.leadline.archive.export;

import org.jspecify.annotations.Nullable;

/** One column of a table whose rows are of type {@code R}. */
record TableColumn<R>(String name, Kind kind, Cell<R> cell) {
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

  static <R> TableColumn<R> text(String name, Cell<R> cell) {
    return new TableColumn<>(name, Kind.TEXT, cell);
  }

  static <R> TableColumn<R> time(String name, Cell<R> cell) {
    return new TableColumn<>(name, Kind.TIME, cell);
  }

  static <R> TableColumn<R> whole(String name, Cell<R> cell) {
    return new TableColumn<>(name, Kind.LONG, cell);
  }

  static <R> TableColumn<R> figure(String name, Cell<R> cell) {
    return new TableColumn<>(name, Kind.FLOAT, cell);
  }

  static <R> TableColumn<R> exact(String name, Cell<R> cell) {
    return new TableColumn<>(name, Kind.DOUBLE, cell);
  }
}
