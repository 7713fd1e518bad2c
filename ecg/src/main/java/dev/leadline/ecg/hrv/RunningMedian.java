package dev.leadline.ecg.hrv;

import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/** The median of the last few values. */
final class RunningMedian {
  private final float[] newestFirst;
  private int count;

  RunningMedian(int kept) {
    newestFirst = new float[kept];
  }

  void add(float value) {
    System.arraycopy(newestFirst, 0, newestFirst, 1, newestFirst.length - 1);
    newestFirst[0] = value;
    count = Math.min(newestFirst.length, count + 1);
  }

  int count() {
    return count;
  }

  /** Returns the lower of the middle two if they are even in number, and 0 if there are none. */
  float median() {
    float[] sorted = Arrays.copyOf(newestFirst, count);
    Arrays.sort(sorted);
    return count == 0 ? 0 : sorted[(count - 1) / 2];
  }

  void clear() {
    count = 0;
  }

  void state(Snapshot snapshot) {
    snapshot.array(newestFirst);
    count = snapshot.of(count);
  }
}
