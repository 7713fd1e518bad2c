package dev.leadline.ecg;

import dev.leadline.ecg.hrv.RateAveraging;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * Intervals between beats, and the rate as bedside monitors give it. No interval spans a stretch
 * without signal.
 */
final class HeartRate {
  private static final int INTERVALS = RateAveraging.USUAL_INTERVALS;

  /** After this long without a beat there is no rate, and older intervals are forgotten. */
  private static final double STALE_SECONDS = 6;

  /** Beats are reported late, so several blind stretches may lie ahead of the last one. */
  private static final int BLIND_STRETCHES = 16;

  private static final double SAME_STRETCH_SECONDS = 0.15;

  /** Newest first, as are the blind stretches. */
  private final float[] intervals = new float[INTERVALS];

  private final double[] blindFrom = new double[BLIND_STRETCHES];
  private final double[] blindTo = new double[BLIND_STRETCHES];
  private int count;
  private double lastBeatSeconds = Double.NaN;

  HeartRate() {
    Arrays.fill(blindTo, Double.NEGATIVE_INFINITY);
  }

  /** Notes a stretch in which no lead had a signal. */
  void blind(double fromSeconds, double toSeconds) {
    if (fromSeconds - blindTo[0] > SAME_STRETCH_SECONDS) {
      System.arraycopy(blindFrom, 0, blindFrom, 1, BLIND_STRETCHES - 1);
      System.arraycopy(blindTo, 0, blindTo, 1, BLIND_STRETCHES - 1);
      blindFrom[0] = fromSeconds;
    }
    blindTo[0] = Math.max(blindTo[0], toSeconds);
  }

  /** Forgets the intervals so far, because noise may have made or hidden their beats. */
  void forget() {
    count = 0;
  }

  /** Takes a beat, and returns the interval that it ends, or NaN. */
  double beat(double seconds) {
    double rrSeconds = seconds - lastBeatSeconds;
    if (rrSeconds > STALE_SECONDS) {
      count = 0;
    }
    for (int i = 0; i < BLIND_STRETCHES && blindTo[i] > lastBeatSeconds; i++) {
      if (blindFrom[i] < seconds) {
        rrSeconds = Double.NaN;
      }
    }
    lastBeatSeconds = seconds;
    if (rrSeconds <= STALE_SECONDS) {
      System.arraycopy(intervals, 0, intervals, 1, INTERVALS - 1);
      intervals[0] = (float) rrSeconds;
      count = Math.min(INTERVALS, count + 1);
    }
    return rrSeconds;
  }

  /** Returns the rate at a moment since the last beat, or NaN. */
  double bpm(double nowSeconds) {
    if (count == 0 || nowSeconds - lastBeatSeconds > STALE_SECONDS) {
      return Double.NaN;
    }
    int used = Math.min(count, RateAveraging.intervals(intervals[0], intervals[1], intervals[2]));
    double seconds = 0;
    for (int i = 0; i < used; i++) {
      seconds += intervals[i];
    }
    return 60 * used / seconds;
  }

  void state(Snapshot snapshot) {
    snapshot.array(intervals);
    snapshot.array(blindFrom);
    snapshot.array(blindTo);
    count = snapshot.of(count);
    lastBeatSeconds = snapshot.of(lastBeatSeconds);
  }
}
