package dev.leadline.recordings.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows a table's times, and tells lasting jumps from jitter.
 *
 * <p>A row's lateness is its time less the time that its number predicts. Bursts and jitter raise
 * it for a while; lost samples raise it for good. So a jump counts only by how much the least
 * lateness after it exceeds the least lateness before it. The rate is the least-squares slope
 * within the runs between jumps.
 */
final class TimeJumps {
  private static final double WINDOW_SECONDS = 4;
  private static final double LEAST_BACKLOG_SECONDS = 0.25;
  private static final int LONGEST_WINDOW_ROWS = 1 << 14;
  private static final int RING_ROWS = 4 * LONGEST_WINDOW_ROWS;

  /** Rows have this many times a jump's length in which to make it up. */
  private static final int CATCH_UP_FACTOR = 4;

  /**
   * A lasting jump just before a row.
   *
   * @param seconds the time without samples; negative if time went back
   */
  record Jump(long row, long line, double seconds) {}

  private final double step;
  private final boolean steady;
  private final int windowRows;
  private final double threshold;
  private final long openingRows;
  private final double[] lateness = new double[RING_ROWS];
  private final long[] lines = new long[RING_ROWS];
  private final List<Jump> found = new ArrayList<>();
  private final Slope slope = new Slope();
  private long added;
  private long judged;
  private long runStart;
  private long backwardRows;

  /** Learns from the first rows' times, in seconds, how much the clock wanders by itself. */
  TimeJumps(double stepSeconds, boolean steady, double[] firstTimes) {
    step = stepSeconds;
    this.steady = steady;
    windowRows = (int) Math.max(8, Math.min(LONGEST_WINDOW_ROWS, WINDOW_SECONDS / step));
    threshold = step / 2 + (steady ? 0 : 3 * wander(firstTimes));
    openingRows = steady ? 0 : backlog(firstTimes);
  }

  /** Counts the rows that waited in a buffer until the log began, and so do not show the rate. */
  private long backlog(double[] times) {
    double usual =
        IntStream.range(times.length / 4, times.length / 2)
            .mapToDouble(i -> times[i] - i * step)
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return times.length == 0 || times[0] < usual + LEAST_BACKLOG_SECONDS
        ? 0
        : IntStream.range(0, times.length).takeWhile(i -> times[i] - i * step > usual).count();
  }

  /** Gaps only ever raise the least lateness, so its falls measure the noise. */
  private double wander(double[] times) {
    int rows = Math.min(windowRows, Math.max(1, times.length / 4));
    double[] least = new double[times.length / rows];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int i = 0; i < least.length * rows; i++) {
      least[i / rows] = Math.min(least[i / rows], times[i] - i * step);
    }
    double[] falls = new double[Math.max(0, least.length - 1)];
    Arrays.setAll(falls, i -> Math.max(0, least[i] - least[i + 1]));
    Arrays.sort(falls);
    return falls.length == 0 ? 0 : falls[falls.length * 4 / 5];
  }

  /** Takes the next row's time, in seconds from the first row's. */
  void add(double seconds, long line) {
    lateness[slot(added)] = seconds - added * step;
    lines[slot(added)] = line;
    if (++added - judged > LONGEST_WINDOW_ROWS) {
      judge(judged++);
    }
  }

  /** Judges the last rows, and returns every jump. */
  List<Jump> finish() {
    while (judged < added) {
      judge(judged++);
    }
    slope.endRun();
    return found;
  }

  int count() {
    return found.size();
  }

  /** Returns how many rows were stamped before the row above them, jumps aside. */
  long backwardRows() {
    return backwardRows;
  }

  /** Returns the rate with the fewest decimals that the times cannot tell from the fitted one. */
  double rateHz() {
    double fitted = 1 / (step + slope.value());
    double doubt = fitted * Math.min(0.005, Math.max(1e-9, slope.doubt() / step));
    for (double scale = 1; scale < 1e6; scale *= 10) {
      double round = Math.rint(fitted * scale) / scale;
      if (Math.abs(round - fitted) <= doubt) {
        return round;
      }
    }
    return Math.rint(fitted * 1e6) / 1e6;
  }

  private void judge(long row) {
    if (row < openingRows) {
      runStart = row + 1;
      return;
    }
    double excess = row == openingRows ? 0 : lateness[slot(row)] - lateness[slot(row - 1)];
    boolean backward = excess < -step * 1.001;
    if (excess > threshold || backward || (steady && excess < -0.9 * step)) {
      double lasting = lasting(row, excess);
      if (lasting != 0) {
        found.add(new Jump(row, lines[slot(row)], lasting));
        slope.endRun();
        runStart = row;
      } else if (backward) {
        backwardRows++;
      }
    }
    slope.add((double) (row - runStart), lateness[slot(row)] - lateness[slot(runStart)]);
  }

  /** Returns how much of a jump lasts, or 0. */
  private double lasting(long row, double excess) {
    double jumpRows = Math.abs(excess) / step;
    if (!steady && added - row < jumpRows && jumpRows <= windowRows) {
      return 0; // The file ends inside the burst that would have made it up.
    }
    boolean unsettled = row - runStart < windowRows && jumpRows < windowRows;
    if (!steady && excess < 0 && (unsettled || -excess < threshold)) {
      return 0; // Jitter within a burst, or too few rows before it to tell.
    }
    long window =
        (long) Math.min(LONGEST_WINDOW_ROWS, Math.max(windowRows, CATCH_UP_FACTOR * jumpRows));
    double before = least(Math.max(runStart, row - window), row);
    // Rows that repeat in a steady clock show at once, and a later fall is not theirs.
    double after = least(row, Math.min(added, excess < 0 && steady ? row + 8 : row + window));
    double lasting = after - before;
    if (lasting * Math.signum(excess) <= Math.max(threshold, Math.abs(excess) / 10)) {
      return 0;
    }
    return steady && lasting / excess > 0.8 ? excess : lasting;
  }

  private double least(long from, long to) {
    double least = Double.POSITIVE_INFINITY;
    for (long row = from; row < to; row++) {
      least = Math.min(least, lateness[slot(row)]);
    }
    return least;
  }

  private static int slot(long row) {
    return (int) (row & (RING_ROWS - 1));
  }

  /** One least-squares slope for several runs, each with its own intercept. */
  private static final class Slope {
    private double points;
    private double longestRun;
    private double runPoints;
    private double meanX;
    private double meanY;
    private double xx;
    private double xy;
    private double yy;

    void add(double x, double y) {
      points++;
      double dx = x - meanX;
      double dy = y - meanY;
      meanX += dx / ++runPoints;
      meanY += dy / runPoints;
      xx += dx * (x - meanX);
      xy += dx * (y - meanY);
      yy += dy * (y - meanY);
    }

    void endRun() {
      longestRun = Math.max(longestRun, runPoints);
      runPoints = 0;
      meanX = 0;
      meanY = 0;
    }

    double value() {
      return xx > 0 ? xy / xx : 0;
    }

    /** Returns the change of slope that would move the longest run by about its own scatter. */
    double doubt() {
      return 2 * Math.sqrt(Math.max(0, yy - value() * xy) / points) / longestRun;
    }
  }
}
