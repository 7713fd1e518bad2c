package dev.leadline.reports.holter;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Quality;
import dev.leadline.ecg.hrv.NormalIntervals;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Consumer;

/** Turns beats into intervals that can be trusted, once the signal under them has been graded. */
final class IntervalFilter {
  private final Consumer<RrInterval> out;
  private final Deque<Beat> waiting = new ArrayDeque<>();
  private final BitSet unusableSeconds = new BitSet();
  private final NormalIntervals normals = new NormalIntervals();

  IntervalFilter(Consumer<RrInterval> out) {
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
      boolean usable = Double.isNaN(rr) || usableBetween(beat.seconds() - rr, beat.seconds());
      boolean normal = normals.parts(beat, usable) == 1;
      if (usable && !Double.isNaN(rr)) {
        out.accept(new RrInterval(beat.seconds(), rr, normal));
      }
    }
  }

  private boolean usableBetween(double fromSeconds, double toSeconds) {
    int unusable = unusableSeconds.nextSetBit((int) Math.max(0, fromSeconds));
    return unusable < 0 || unusable > toSeconds;
  }

  /**
   * The time between two beats in usable signal, with no gap between them.
   *
   * @param normal whether both beats are normal and none seems missed or extra
   */
  record RrInterval(double endSeconds, double seconds, boolean normal) {
    private static final double SAME_BEAT_SECONDS = 0.01;

    /** Returns whether this interval starts on the beat that ends the other. */
    boolean follows(RrInterval other) {
      return Math.abs(endSeconds - seconds - other.endSeconds) < SAME_BEAT_SECONDS;
    }
  }
}
