package dev.leadline.recordings.table;

import java.util.stream.IntStream;

/**
 * Which rows hold a slower column's samples: so many in every so many rows, each on the first row
 * at or after its time.
 *
 * @param phase the first row that holds one, where there is one in each period
 */
record Cadence(int samples, int rows, int phase) {
  static final Cadence EVERY_ROW = new Cadence(1, 1, 0);

  private static final int LONGEST_PERIOD_ROWS = 4096;
  private static final int FEWEST_PERIODS = 2;

  /** Returns the cadence of a column that has values in these rows, which are in order. */
  static Cadence of(int[] present) {
    int[] distances =
        IntStream.range(1, present.length).map(i -> present[i] - present[i - 1]).toArray();
    int least = IntStream.of(distances).min().orElse(1);
    int[] regular = IntStream.of(distances).filter(distance -> distance <= least + 1).toArray();
    double density = (double) regular.length / IntStream.of(regular).sum();
    if (regular.length < FEWEST_PERIODS
        || regular.length < 0.9 * distances.length
        || density == 1) {
      return EVERY_ROW;
    }
    int span = present[present.length - 1] - present[0];
    for (int rows = 2; rows <= Math.min(LONGEST_PERIOD_ROWS, span / FEWEST_PERIODS); rows++) {
      int samples = (int) Math.round(density * rows);
      Cadence cadence = new Cadence(samples, rows, samples == 1 ? present[0] % rows : 0);
      boolean close = Math.abs(samples - density * rows) < 0.5 * Math.min(1, rows - samples);
      if (samples > 0
          && close
          && IntStream.of(present).allMatch(cadence::has)
          && cadence.isFull(present)) {
        return cadence;
      }
    }
    return EVERY_ROW;
  }

  /** Stray empty cells fit some cadence by chance, but then leave many of its other rows empty. */
  private boolean isFull(int[] present) {
    long skips =
        IntStream.range(1, present.length)
            .filter(i -> sample(present[i]) - sample(present[i - 1]) > 1)
            .count();
    long pauses =
        IntStream.range(1, present.length).filter(i -> present[i] - present[i - 1] > 1).count();
    return skips <= pauses / 10;
  }

  boolean has(long row) {
    return samples == 1 ? row % rows == phase : row * samples % rows < samples;
  }

  /** Returns the number of the sample that a row holds or lies in. */
  long sample(long row) {
    return row * samples / rows;
  }
}
