package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * The last 10 s of every lead at 100 Hz, whatever the stream's rate, with drift under 1 Hz taken
 * out. Point n is the mean of the signal round n / 100 s, and NaN where a lead had no signal.
 */
public final class Trace {
  public static final double RATE_HZ = 100;

  private static final int CAPACITY = 1024;
  private static final int VERSION_1_CAPACITY = 512;
  private static final int MASK = CAPACITY - 1;

  /** How fast the baseline follows the signal: a first-order corner at 1 Hz. */
  private static final float BASELINE_SHARE = 0.06f;

  /** A stretch with more than this share of its points missing is not judged. */
  private static final double MOST_MISSING_SHARE = 0.12;

  private final double pointsPerValue;
  private final float[][] points;
  private final float[] sums;
  private final float[] baselines;
  private long nextPosition = Long.MIN_VALUE;
  private long first;
  private long end;
  private double filled;

  /** Values come at 100 Hz or more, so one completes a point at most. */
  public Trace(double valueRateHz, int leads) {
    pointsPerValue = RATE_HZ / valueRateHz;
    points = new float[leads][CAPACITY];
    sums = new float[leads];
    baselines = new float[leads];
    for (float[] lead : points) {
      Arrays.fill(lead, Float.NaN);
    }
  }

  /**
   * Takes the leads' values between two places, the first at a position of their grid. It stops
   * after any value that brings {@link #end} to {@code duePoint}, and returns where it stopped.
   */
  public int add(long position, float[][] microvolts, int from, int to, long duePoint) {
    if (position != nextPosition) {
      skipTo(position);
    }
    double filledBefore = filled;
    long endBefore = end;
    int stop = to;
    for (int lead = 0; lead < sums.length; lead++) {
      filled = filledBefore;
      end = endBefore;
      stop = add(lead, microvolts[lead], from, to, duePoint);
    }
    nextPosition = position + stop - from;
    return stop;
  }

  int leads() {
    return points.length;
  }

  /** Returns the number of the stream's first point. */
  long first() {
    return first;
  }

  /** Fills {@code into} with the points from one on, NaN where they are missing or not kept. */
  public void copyWithGaps(int lead, long from, float[] into) {
    for (int i = 0; i < into.length; i++) {
      boolean kept = from + i >= end - CAPACITY && from + i < end;
      into[i] = kept ? points[lead][(int) (from + i) & MASK] : Float.NaN;
    }
  }

  /** Returns the number of the point after the newest. */
  public long end() {
    return end;
  }

  /**
   * Fills {@code into} with the points from {@code first} on, holding the last value through a few
   * missing ones. Returns false if too many are missing or no longer kept.
   */
  boolean copy(int lead, long first, float[] into) {
    if (first < end - CAPACITY || first + into.length > end) {
      return false;
    }
    int missing = 0;
    float held = 0;
    for (int i = 0; i < into.length; i++) {
      float point = points[lead][(int) (first + i) & MASK];
      if (Float.isNaN(point)) {
        missing++;
      } else {
        held = point;
      }
      into[i] = held;
    }
    return missing <= MOST_MISSING_SHARE * into.length;
  }

  /**
   * Fills {@code into} with smoothed values, {@code step} points apart from a time that need not
   * fall on a point. Returns false unless all are there.
   */
  boolean sample(int lead, double fromSeconds, int step, float[] into) {
    double from = fromSeconds * RATE_HZ;
    long first = (long) Math.floor(from);
    if (first - 1 < end - CAPACITY || first + (long) step * (into.length - 1) + 2 >= end) {
      return false;
    }
    float late = (float) (from - first);
    float[] ring = points[lead];
    float total = 0;
    for (int i = 0; i < into.length; i++) {
      int at = (int) first + i * step;
      into[i] =
          ((1 - late) * ring[(at - 1) & MASK]
                  + (2 - late) * ring[at & MASK]
                  + (1 + late) * ring[(at + 1) & MASK]
                  + late * ring[(at + 2) & MASK])
              / 4;
      total += into[i];
    }
    return !Float.isNaN(total);
  }

  /** Returns the mean slope over the steepest, in the points before {@code endPoint}. */
  float restlessness(int lead, long endPoint, int count) {
    float[] ring = points[lead];
    float sum = 0;
    float steepest = Series.TINY;
    for (int back = 2; back < count; back += 2) {
      int at = (int) endPoint - back;
      float slope = Math.abs(ring[(at + 1) & MASK] - ring[(at - 1) & MASK]);
      if (slope > 0) {
        sum += slope;
        steepest = slope > steepest ? slope : steepest;
      }
    }
    return 2 * sum / count / steepest;
  }

  void state(Snapshot snapshot) {
    boolean shorter = snapshot.version() == 1;
    float[][] saved = shorter ? new float[points.length][VERSION_1_CAPACITY] : points;
    for (float[] lead : saved) {
      snapshot.array(lead);
    }
    snapshot.array(sums);
    snapshot.array(baselines);
    nextPosition = snapshot.of(nextPosition);
    end = snapshot.of(end);
    filled = snapshot.of(filled);
    if (!shorter) {
      first = snapshot.of(first);
      return;
    }
    first = end - VERSION_1_CAPACITY;
    for (int lead = 0; lead < points.length; lead++) {
      for (long point = first; point < end; point++) {
        int old = Math.floorMod(point, VERSION_1_CAPACITY);
        saved[lead][old] = snapshot.restoring() ? saved[lead][old] : Float.NaN;
        points[lead][(int) point & MASK] = saved[lead][old];
      }
    }
  }

  private int add(int lead, float[] microvolts, int from, int to, long duePoint) {
    float[] ring = points[lead];
    float sum = sums[lead];
    float baseline = baselines[lead];
    double share = filled;
    long point = end;
    int at = from;
    do {
      float value = microvolts[at++];
      share += pointsPerValue;
      sum += (float) pointsPerValue * value;
      if (share >= 1) {
        share -= 1;
        float over = (float) share * value;
        float level = sum - over - baseline;
        if (!Float.isNaN(level)) {
          baseline += BASELINE_SHARE * level;
        }
        ring[(int) point++ & MASK] = level;
        sum = over;
      }
    } while (at < to && point < duePoint);
    sums[lead] = sum;
    baselines[lead] = baseline;
    filled = share;
    end = point;
    return at;
  }

  private void skipTo(long position) {
    double start = (position - 0.5) * pointsPerValue + 0.5;
    long resumed = (long) Math.floor(start);
    for (float[] lead : points) {
      for (long point = Math.max(end, resumed - CAPACITY); point < resumed; point++) {
        lead[(int) point & MASK] = Float.NaN;
      }
    }
    Arrays.fill(sums, Float.NaN);
    first = nextPosition == Long.MIN_VALUE ? resumed : first;
    end = resumed;
    filled = start - resumed;
  }
}
