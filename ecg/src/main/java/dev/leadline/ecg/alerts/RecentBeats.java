package dev.leadline.ecg.alerts;

import dev.leadline.ecg.hrv.RateAveraging;
import dev.leadline.ecg.state.Snapshot;

/** The times of the last beats in an unbroken sequence. Beat 0 is the newest. */
final class RecentBeats {
  private static final int CAPACITY = 18;

  private final double[] seconds = new double[CAPACITY];
  private int count;

  void add(double beatSeconds) {
    System.arraycopy(seconds, 0, seconds, 1, CAPACITY - 1);
    seconds[0] = beatSeconds;
    count = Math.min(count + 1, CAPACITY);
  }

  /** Forgets the beats up to a time. */
  void forgetUntil(double untilSeconds) {
    while (count > 0 && seconds[count - 1] < untilSeconds) {
      count--;
    }
  }

  int intervals() {
    return Math.max(0, count - 1);
  }

  double seconds(int back) {
    return seconds[back];
  }

  /** Returns the interval that a beat ended. */
  double rrSeconds(int back) {
    return seconds[back] - seconds[back + 1];
  }

  /** Returns the mean rate over the last intervals, or NaN if there are not so many. */
  double bpm(int intervals) {
    return intervals < count ? 60 * intervals / (seconds[0] - seconds[intervals]) : Double.NaN;
  }

  /** Returns how many intervals a monitor would average, and no fewer than it ever does. */
  int averagedIntervals() {
    int wanted = RateAveraging.intervals(rrSeconds(0), rrSeconds(1), rrSeconds(2));
    return Math.max(RateAveraging.SLOW_INTERVALS, Math.min(wanted, intervals()));
  }

  void state(Snapshot snapshot) {
    snapshot.array(seconds);
    count = snapshot.of(count);
  }
}
