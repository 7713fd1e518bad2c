package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;

/** The rhythm of the beats accepted so far, in ticks. */
final class RecentIntervals {
  private static final int KEPT = 9;
  private static final float USUAL_RR = 100;
  private static final float LONGEST_RR = 440;
  private static final float SURE = 0.95f;
  private static final Candidate NONE = new Candidate(Long.MIN_VALUE / 2, 0, 0, 0, 0, 0, 0);

  /** Newest first. */
  private final float[] intervals = new float[KEPT];

  private final float[] sorted = new float[KEPT];
  private int count;
  private Candidate last = NONE;
  private float lastSureness;
  private float median = USUAL_RR;
  private float scatter = 0.2f;
  private float trustedRr = USUAL_RR;
  private float trustedScatter = 0.2f;
  private int trustedCount;

  boolean hasLast() {
    return last.tick() != NONE.tick();
  }

  Candidate last() {
    return last;
  }

  float lastSureness() {
    return lastSureness;
  }

  /** Returns the ticks since the last beat; the median interval if there is none. */
  float since(long tick) {
    return hasLast() ? Math.min((float) (tick - last.tick()), 2 * LONGEST_RR) : median;
  }

  int count() {
    return count;
  }

  /** Returns an earlier interval, 0 being the latest; the median if there is none. */
  float interval(int back) {
    return back < count ? intervals[back] : median;
  }

  float median() {
    return median;
  }

  /** Returns the intervals' median distance from their median, as a share of it. */
  float scatter() {
    return scatter;
  }

  /** Returns the interval between beats that were beyond doubt, which noise leaves alone. */
  float trustedRr() {
    return trustedRr;
  }

  float trustedScatter() {
    return trustedScatter;
  }

  void accept(Candidate beat, float sureness) {
    if (hasLast() && since(beat.tick()) <= LONGEST_RR) {
      float rr = since(beat.tick());
      System.arraycopy(intervals, 0, intervals, 1, KEPT - 1);
      intervals[0] = rr;
      count = Math.min(KEPT, count + 1);
      median = medianDistanceFrom(0);
      scatter = count < 3 ? 0.2f : medianDistanceFrom(median) / median;
      if (sureness > SURE && lastSureness > SURE) {
        trustedCount = Math.min(12, trustedCount + 1);
        float error =
            trustedCount == 1 ? rr / trustedRr - 1 : Features.clamp(rr / trustedRr - 1, 0.3f);
        trustedRr += trustedRr * error / trustedCount;
        trustedScatter += (Math.min(0.3f, Math.abs(error)) - trustedScatter) / (trustedCount + 2);
      }
    }
    last = beat;
    lastSureness = sureness;
  }

  /** Keeps an artefact that was taken for the last beat from dwarfing those that follow. */
  void capLastSize(float size) {
    last =
        new Candidate(
            last.tick(),
            last.logOdds(),
            last.usualFit(),
            last.bestFit(),
            last.overNoise(),
            Math.min(last.size(), size),
            last.height());
  }

  /** The signal broke off, so the next beat ends no interval. */
  void interrupt() {
    last = NONE;
    lastSureness = 0;
  }

  void state(Snapshot snapshot) {
    snapshot.array(intervals);
    count = snapshot.of(count);
    last = snapshot.one(Candidate.class, last);
    lastSureness = snapshot.of(lastSureness);
    median = snapshot.of(median);
    scatter = snapshot.of(scatter);
    trustedRr = snapshot.of(trustedRr);
    trustedScatter = snapshot.of(trustedScatter);
    trustedCount = snapshot.of(trustedCount);
  }

  private float medianDistanceFrom(float origin) {
    for (int i = 0; i < count; i++) {
      float distance = Math.abs(intervals[i] - origin);
      int at = i;
      for (; at > 0 && sorted[at - 1] > distance; at--) {
        sorted[at] = sorted[at - 1];
      }
      sorted[at] = distance;
    }
    // The middle three, so that alternating intervals give something in between.
    return count < 3
        ? sorted[count / 2]
        : (sorted[count / 2 - 1] + sorted[count / 2] + sorted[count / 2 + 1]) / 3;
  }
}
