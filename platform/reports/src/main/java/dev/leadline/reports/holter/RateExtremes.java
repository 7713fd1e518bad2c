package dev.leadline.reports.holter;

import dev.leadline.reports.holter.IntervalFilter.RrInterval;
import java.util.ArrayDeque;
import java.util.Deque;

/** The lowest and highest heart rate, each over 8 intervals in a row, and the longest interval. */
final class RateExtremes {
  static final int AVERAGED_INTERVALS = 8;

  /** A value, and the middle of the stretch that it was measured on. Both are NaN if unknown. */
  record Moment(double seconds, double value) {
    static final Moment NONE = new Moment(Double.NaN, Double.NaN);

    boolean known() {
      return !Double.isNaN(value);
    }
  }

  private final Deque<RrInterval> recent = new ArrayDeque<>();
  private Moment slowest = Moment.NONE;
  private Moment fastest = Moment.NONE;
  private Moment longest = Moment.NONE;

  /** Returns the rate over the last intervals, or NaN if too few came in a row. */
  double add(RrInterval interval) {
    if (!(interval.seconds() <= longest.value())) {
      longest = new Moment(interval.endSeconds() - interval.seconds() / 2, interval.seconds());
    }
    if (!recent.isEmpty() && !interval.follows(recent.getLast())) {
      recent.clear();
    }
    recent.add(interval);
    if (recent.size() < AVERAGED_INTERVALS) {
      return Double.NaN;
    }
    RrInterval first = recent.removeFirst();
    double span = interval.endSeconds() - first.endSeconds() + first.seconds();
    Moment now = new Moment(interval.endSeconds() - span / 2, 60 * AVERAGED_INTERVALS / span);
    slowest = now.value() >= slowest.value() ? slowest : now;
    fastest = now.value() <= fastest.value() ? fastest : now;
    return now.value();
  }

  Moment slowestBpm() {
    return slowest;
  }

  Moment fastestBpm() {
    return fastest;
  }

  Moment longestSeconds() {
    return longest;
  }
}
