package dev.leadline.ecg.alerts;

import dev.leadline.ecg.state.Snapshot;

/** The times of the last beats in an unbroken sequence. Beat 0 is the newest. */
final class RecentBeats {
  private static final int CAPACITY = 18;
  private static final int USUAL_INTERVALS = 12;
  private static final int SLOW_INTERVALS = 4;
  private static final double SLOW_RR_SECONDS = 1.2;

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

  /** Returns how many intervals a monitor averages: 12, or 4 after three slow ones in a row. */
  int averagedIntervals() {
    boolean slow = intervals() >= SLOW_INTERVALS;
    for (int back = 0; slow && back < 3; back++) {
      slow = rrSeconds(back) > SLOW_RR_SECONDS;
    }
    return slow ? SLOW_INTERVALS : Math.max(SLOW_INTERVALS, Math.min(USUAL_INTERVALS, intervals()));
  }

  void state(Snapshot snapshot) {
    snapshot.array(seconds);
    count = snapshot.of(count);
  }
}
