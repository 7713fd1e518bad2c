package dev.leadline.reports.holter;

import dev.leadline.reports.holter.IntervalFilter.RrInterval;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The intervals to plot. Of a long recording's, it keeps every second, fourth and so on. */
final class Tachogram {
  private static final int MOST_POINTS = 1 << 17;

  /** An interval, and the one just before it if both are normal; else that is NaN. */
  record Point(float endSeconds, float ms, float previousMs, boolean normal) {}

  private List<Point> points = new ArrayList<>();
  private @Nullable RrInterval last;
  private long seen;
  private int stride = 1;

  void add(RrInterval interval) {
    RrInterval before = last;
    last = interval;
    if (seen++ % stride != 0) {
      return;
    }
    double previous =
        before != null && before.normal() && interval.normal() && interval.follows(before)
            ? before.seconds()
            : Double.NaN;
    points.add(
        new Point(
            (float) interval.endSeconds(),
            (float) (interval.seconds() * 1000),
            (float) (previous * 1000),
            interval.normal()));
    if (points.size() == MOST_POINTS) {
      List<Point> all = points;
      points =
          new ArrayList<>(
              IntStream.range(0, all.size() / 2).mapToObj(i -> all.get(2 * i)).toList());
      stride *= 2;
    }
  }

  List<Point> points() {
    return points;
  }

  /** Returns how many intervals each point stands for. */
  int stride() {
    return stride;
  }
}
