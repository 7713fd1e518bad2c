package dev.leadline.recordings.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How a column of times advances, as its first rows show.
 *
 * @param step from one row to the next, in the column's unit, gaps aside
 * @param steady whether each row has a time of its own, without bursts or much jitter
 * @param roughness the mean departure from that step, as a share of it
 */
record TimeStep(double step, boolean steady, double roughness) {
  private static final double MOST_SHORT_SHARE = 0.002;
  private static final double MOST_LONG_SHARE = 0.1;
  private static final double SLACK = 1e-3;
  private static final int CHUNKS = 8;
  private static final int FEWEST_CHUNK_ROWS = 500;
  private static final int FEWEST_TICKS = 3;
  private static final int FEWEST_EVEN_JUMPS = 6;

  /** A burst has fewer rows than this, and a session of recording more. */
  private static final int FEWEST_SESSION_ROWS = 400;

  /** A break between sessions is this many times as long as any pause within them. */
  private static final double BREAK_FACTOR = 20;

  /** Returns the pace, or nothing if the times do not advance or too seldom do. */
  static Optional<TimeStep> of(double[] times) {
    double[] steps =
        IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).toArray();
    long ticks = Arrays.stream(steps).filter(step -> step > 0).count();
    if (ticks == 0 || ticks < Math.min(FEWEST_TICKS, steps.length)) {
      return Optional.empty();
    }
    double usual = median(steps);
    double low = usual * (0.5 - SLACK);
    double high = usual * (1.5 + SLACK);
    double own = meanStep(steps, low, high);
    int[] jumps = IntStream.range(0, steps.length).filter(i -> steps[i] > high).toArray();
    long shorts = Arrays.stream(steps).filter(s -> s < low).count();
    boolean even = evenlySpaced(jumps);
    boolean steady =
        usual > 0
            && shorts <= 1 + MOST_SHORT_SHARE * steps.length
            && jumps.length <= 1 + MOST_LONG_SHARE * steps.length
            && !(even && steps[jumps[0]] < 2.5 * usual);
    double envelope =
        envelopeSlope(withoutBreaks(times, steps), (int) Math.min(CHUNKS, Math.max(2, ticks / 2)));
    // Rows stamped on arrival look steady within a burst, but the pauses then hold most of the
    // time.
    steady &= !(envelope > 2 * own && jumps.length >= FEWEST_EVEN_JUMPS);
    double step = steady ? own : envelope;
    double roughness =
        Arrays.stream(steps).map(s -> Math.min(1, Math.abs(s / step - 1))).average().orElse(0);
    return step > 0 ? Optional.of(new TimeStep(step, steady, roughness)) : Optional.empty();
  }

  /**
   * Returns the times with the few long breaks between sessions closed, which say nothing of pace.
   */
  private static double[] withoutBreaks(double[] times, double[] steps) {
    double[] sizes = Arrays.stream(steps).map(Math::abs).filter(s -> s > 0).sorted().toArray();
    int most = Math.min(steps.length / FEWEST_SESSION_ROWS, sizes.length / FEWEST_EVEN_JUMPS);
    for (int i = sizes.length - most; i < sizes.length; i++) {
      boolean bursts =
          sizes.length - i >= FEWEST_EVEN_JUMPS && sizes[sizes.length - 1] < 2 * sizes[i];
      if (sizes[i] > BREAK_FACTOR * sizes[i - 1] && !bursts) {
        double[] closed = new double[times.length];
        for (int row = 0; row < steps.length; row++) {
          closed[row + 1] = closed[row] + (Math.abs(steps[row]) < sizes[i] ? steps[row] : 0);
        }
        return closed;
      }
    }
    return times;
  }

  /**
   * Takes the median of the chunks' means, so that rows that catch up after a stall do not count.
   */
  private static double meanStep(double[] steps, double low, double high) {
    int chunks = Math.max(1, Math.min(CHUNKS, steps.length / FEWEST_CHUNK_ROWS));
    double[] means = new double[chunks];
    Arrays.setAll(
        means,
        c ->
            Arrays.stream(steps, c * steps.length / chunks, (c + 1) * steps.length / chunks)
                .filter(step -> step >= low && step <= high)
                .average()
                .orElse(high));
    return median(means);
  }

  /** Small jumps at even distances come from rounding the times, not from lost samples. */
  private static boolean evenlySpaced(int[] jumps) {
    if (jumps.length < FEWEST_EVEN_JUMPS) {
      return false;
    }
    double[] distances =
        IntStream.range(1, jumps.length).mapToDouble(i -> jumps[i] - jumps[i - 1]).toArray();
    double usual = median(distances);
    return Arrays.stream(distances).filter(d -> Math.abs(d - usual) <= 1).count()
        >= 0.8 * distances.length;
  }

  /**
   * Stamps come late but never early, so the earliest in each chunk lies on the true clock. The
   * median slope between those is deaf to bursts, jitter and a few gaps.
   */
  private static double envelopeSlope(double[] times, int chunks) {
    int lag = Math.max(1, times.length / 5);
    double slope =
        median(
            IntStream.range(lag, times.length)
                .mapToDouble(i -> (times[i] - times[i - lag]) / lag)
                .toArray());
    for (int round = 0; round < 2; round++) {
      List<Integer> anchors = new ArrayList<>();
      for (int chunk = 0; chunk < chunks; chunk++) {
        earliest(times, chunk * times.length / chunks, (chunk + 1) * times.length / chunks, slope)
            .ifPresent(anchors::add);
      }
      if (anchors.size() < 2) {
        return slope;
      }
      slope = median(slopes(times, anchors));
    }
    return slope;
  }

  private static double[] slopes(double[] times, List<Integer> anchors) {
    // Neighbours may lie close together, so each anchor is paired with the next but one.
    int apart = Math.min(2, anchors.size() - 1);
    double[] slopes = new double[anchors.size() - apart];
    Arrays.setAll(
        slopes,
        i ->
            (times[anchors.get(i + apart)] - times[anchors.get(i)])
                / (anchors.get(i + apart) - anchors.get(i)));
    return slopes;
  }

  /** Only the last row of a burst counts, which the next row's later time shows. */
  private static Optional<Integer> earliest(double[] times, int from, int to, double slope) {
    return IntStream.range(from, Math.min(to, times.length - 1))
        .filter(i -> times[i + 1] - times[i] >= slope * (1 - SLACK) && times[i + 1] > times[i])
        .boxed()
        .min((a, b) -> Double.compare(times[a] - a * slope, times[b] - b * slope));
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
  }
}
