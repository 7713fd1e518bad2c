package dev.leadline.cli.report;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Quality;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Consumer;

/** Turns beats into intervals that can be trusted, once the signal under them has been graded. */
final class IntervalSieve {
  private static final double SHORTEST_NORMAL_SECONDS = 0.2;
  private static final double LONGEST_NORMAL_SECONDS = 3;

  /** A missed beat doubles an interval and an extra one splits it; breathing does neither. */
  private static final double WIDEST_RATIO = 1.6;

  private static final int RECENT_INTERVALS = 7;

  private final Consumer<Interval> out;
  private final Deque<Beat> waiting = new ArrayDeque<>();
  private final BitSet unusableSeconds = new BitSet();
  private final double[] recent = new double[RECENT_INTERVALS];
  private long recentCount;
  private Beat.Label lastLabel = Beat.Label.Q;

  IntervalSieve(Consumer<Interval> out) {
    this.out = out;
  }

  static boolean usable(Quality quality) {
    return quality.leads().stream().anyMatch(lead -> lead.grade() != Quality.Grade.UNUSABLE);
  }

  void beat(Beat beat) {
    waiting.add(beat);
  }

  void quality(Quality quality) {
    unusableSeconds.set(Math.max(0, (int) Math.round(quality.endSeconds()) - 1), !usable(quality));
    release(quality.endSeconds());
  }

  void finish() {
    release(Double.POSITIVE_INFINITY);
  }

  private void release(double untilSeconds) {
    while (!waiting.isEmpty() && waiting.getFirst().seconds() < untilSeconds) {
      Beat beat = waiting.removeFirst();
      double rr = beat.rrSeconds();
      if (Double.isNaN(rr)) {
        recentCount = 0;
      } else if (usableBetween(beat.seconds() - rr, beat.seconds())) {
        boolean bothNormal = lastLabel == Beat.Label.N && beat.label() == Beat.Label.N;
        out.accept(new Interval(beat.seconds(), rr, bothNormal && likeItsNeighbours(rr)));
      }
      lastLabel = beat.label();
    }
  }

  private boolean usableBetween(double fromSeconds, double toSeconds) {
    int unusable = unusableSeconds.nextSetBit((int) Math.max(0, fromSeconds));
    return unusable < 0 || unusable > toSeconds;
  }

  private boolean likeItsNeighbours(double rr) {
    recent[(int) (recentCount++ % RECENT_INTERVALS)] = rr;
    double[] sorted = Arrays.copyOf(recent, (int) Math.min(recentCount, RECENT_INTERVALS));
    Arrays.sort(sorted);
    double median = sorted[(sorted.length - 1) / 2];
    return rr >= Math.max(SHORTEST_NORMAL_SECONDS, median / WIDEST_RATIO)
        && rr <= Math.min(LONGEST_NORMAL_SECONDS, median * WIDEST_RATIO);
  }
}
