package dev.leadline.ecg.hrv;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Measurement.Hrv;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * Heart rate variability over the last five minutes, by the conventions of the 1996 Task Force.
 *
 * <p>It takes the {@link NormalIntervals}, and differences only between those that touch. For the
 * armband paper's RMS alone, an interval that hides missed beats is split evenly.
 */
public final class RollingHrv {
  private static final double WINDOW_SECONDS = 300;

  /** Five minutes at 205 bpm. Above that the window is shorter. */
  private static final int CAPACITY = 1024;

  private static final int FEWEST_INTERVALS = 3;
  private static final double NN50_SECONDS = 0.05;

  /** Every stretch from one beat to the next, oldest first, so that their sum keeps the time. */
  private final float[] seconds = new float[CAPACITY];

  /** For each: 1 if it is normal, 2 or 3 if it hides missed beats, and otherwise 0. */
  private final byte[] parts = new byte[CAPACITY];

  private final NormalIntervals normals = new NormalIntervals();
  private int count;
  private double lastBeatSeconds = Double.NaN;

  /** The figures that need a sort or a spectrum, which are renewed less often. */
  private final double[] slow = {Double.NaN, Double.NaN, Double.NaN};

  /** Takes a beat, and returns whether the interval that it ends is normal. */
  public boolean add(Beat beat, boolean usable) {
    int ownParts = normals.parts(beat, usable);
    if (!Double.isNaN(lastBeatSeconds)) {
      if (count == CAPACITY) {
        drop(CAPACITY / 64);
      }
      seconds[count] = (float) (beat.seconds() - lastBeatSeconds);
      parts[count++] = (byte) ownParts;
    }
    lastBeatSeconds = beat.seconds();
    return ownParts == 1;
  }

  /** Returns the figures for the window that ends now, of a stream that has run this long. */
  public Hrv figures(double nowSeconds, double streamSeconds, boolean renewSlow) {
    double covered = nowSeconds - lastBeatSeconds;
    int first = count;
    for (; first > 0 && covered + seconds[first - 1] <= WINDOW_SECONDS; first--) {
      covered += seconds[first - 1];
    }
    drop(first);
    Sums sums = sums();
    if (renewSlow || Double.isNaN(slow[0]) || sums.normal < FEWEST_INTERVALS) {
      renewSlow(sums.normal);
    }
    return sums.figures(slow, Math.min(WINDOW_SECONDS, streamSeconds));
  }

  public void state(Snapshot snapshot) {
    count = snapshot.of(count);
    for (int i = 0; i < count; i++) {
      seconds[i] = snapshot.of(seconds[i]);
      parts[i] = (byte) snapshot.of((int) parts[i]);
    }
    normals.state(snapshot);
    snapshot.array(slow);
    lastBeatSeconds = snapshot.of(lastBeatSeconds);
  }

  private void drop(int oldest) {
    count -= oldest;
    System.arraycopy(seconds, oldest, seconds, 0, count);
    System.arraycopy(parts, oldest, parts, 0, count);
  }

  private Sums sums() {
    Sums sums = new Sums();
    for (int i = 0; i < count; i++) {
      double rr = seconds[i];
      if (parts[i] == 1) {
        sums.normal++;
        sums.total += rr;
        sums.squares += rr * rr;
        if (i > 0 && parts[i - 1] == 1) {
          double step = rr - seconds[i - 1];
          sums.steps++;
          sums.stepSquares += step * step;
          sums.largeSteps += Math.abs(step) > NN50_SECONDS ? 1 : 0;
        }
      } else if (parts[i] > 1) {
        sums.estimated += parts[i];
        sums.estimatedSquares += rr * rr / parts[i];
      }
    }
    return sums;
  }

  private void renewSlow(int normal) {
    Arrays.fill(slow, Double.NaN);
    if (normal < FEWEST_INTERVALS) {
      return;
    }
    float[] ends = new float[normal];
    float[] intervals = new float[normal];
    double time = 0;
    for (int i = 0, at = 0; i < count; i++) {
      time += seconds[i];
      if (parts[i] == 1) {
        ends[at] = (float) time;
        intervals[at++] = 1000 * seconds[i];
      }
    }
    BandPowers powers = BandPowers.of(ends, intervals);
    Arrays.sort(intervals);
    slow[0] = quantile(intervals, 0.75) - quantile(intervals, 0.25);
    slow[1] = powers.lfMs2();
    slow[2] = powers.hfMs2();
  }

  private static double quantile(float[] ordered, double share) {
    double position = share * (ordered.length - 1);
    int below = (int) position;
    return ordered[below] + (position - below) * (ordered[below + 1] - ordered[below]);
  }

  private static final class Sums {
    int normal;
    double total;
    double squares;
    int steps;
    double stepSquares;
    int largeSteps;
    int estimated;
    double estimatedSquares;

    Hrv figures(double[] slow, double windowSeconds) {
      double toMs = normal < FEWEST_INTERVALS ? Double.NaN : 1000;
      double differences = steps < FEWEST_INTERVALS - 1 ? Double.NaN : steps;
      return new Hrv(
          toMs * Math.sqrt(Math.max(0, squares - total * total / normal) / (normal - 1)),
          toMs * Math.sqrt(stepSquares / differences),
          100 * largeSteps / differences,
          slow[0],
          toMs * Math.sqrt((squares + estimatedSquares) / (normal + estimated)),
          slow[1],
          slow[2],
          normal == 0 ? 0 : Math.min(100, 100 * total / windowSeconds));
    }
  }
}
