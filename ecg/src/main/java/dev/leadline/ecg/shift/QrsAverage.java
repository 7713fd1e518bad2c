package dev.leadline.ecg.shift;

import dev.leadline.ecg.filter.Cubic;
import dev.leadline.ecg.filter.History;
import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;

/**
 * One lead's QRS, averaged over a block of beats. It leaves out the P and T waves, which move with
 * the rate. Its grid is the same at any sample rate, so shapes compare across streams.
 */
final class QrsAverage {
  /** A stored shape has this many points, on every second step of the grid: 96 ms each way. */
  static final int SHAPE_POINTS = 25;

  /** The sum of the points' squared distances from the middle one. */
  private static final float SPREAD = SHAPE_POINTS * (SHAPE_POINTS * SHAPE_POINTS - 1) / 12f;

  private static final double STEP_SECONDS = 0.004;

  /** The detector's mark may move to another peak of a changed QRS, so shapes are slid. */
  private static final int GREATEST_LAG_STEPS = 14;

  private static final int HALF_STEPS = SHAPE_POINTS - 1 + GREATEST_LAG_STEPS;
  private static final int POINTS = 2 * HALF_STEPS + 1;

  /** How far past the R peak a beat must be known. */
  static final double REACH_SECONDS = (HALF_STEPS + 8) * STEP_SECONDS;

  private static final int LEAST_BEATS = 5;

  /** An average whose standard error is a larger share of it than this is not judged. */
  private static final double NOISIEST = 0.15;

  /** Posture and breathing change a QRS's size more than its shape, so size counts for less. */
  private static final double SIZE_WEIGHT = 0.6;

  private final double valuesPerStep;
  private final float[] sum = new float[POINTS];
  private final float[] read;
  private final float[] beat = new float[POINTS];
  private final float[] cut = new float[SHAPE_POINTS];
  private double energy;
  private int beats;

  QrsAverage(double rateHz) {
    valuesPerStep = STEP_SECONDS * rateHz;
    read = new float[(int) ((POINTS - 1) * valuesPerStep) + 6];
  }

  /** Adds the beat whose R peak is at a position of the history, unless part of it is missing. */
  void add(History filtered, int lead, double peak) {
    double start = peak - HALF_STEPS * valuesPerStep;
    long first = (long) Math.floor(start) - 1;
    if (!filtered.read(lead, first, read.length, read)) {
      return;
    }
    resample(start - (double) first);
    float total = 0;
    for (float value : beat) {
      total += value;
    }
    if (!Float.isNaN(total)) {
      for (int i = 0; i < POINTS; i++) {
        sum[i] += beat[i];
      }
      energy += cut(beat, 0, 1);
      beats++;
    }
  }

  /** Returns whether there are enough beats, and they agree well enough, to judge their mean. */
  boolean clear() {
    if (beats < LEAST_BEATS) {
      return false;
    }
    double signal = cut(sum, 0, 1f / beats);
    double squaredError = (energy / beats - signal) / (beats - 1);
    return squaredError < NOISIEST * NOISIEST * signal;
  }

  /** Copies the mean's shape. */
  void shape(float[] into) {
    cut(sum, 0, 1f / beats);
    System.arraycopy(cut, 0, into, 0, SHAPE_POINTS);
  }

  /**
   * Returns how far the mean is from a shape, at the lag where they agree best: the distance
   * between the two at unit size, combined with the logarithm of the ratio of their sizes.
   */
  double distanceTo(float[] shape) {
    double theirs = dot(shape, shape);
    double best = -2;
    double before = -2;
    double after = -2;
    double previous = -2;
    double own = 0;
    int bestLag = 0;
    for (int lag = -GREATEST_LAG_STEPS; lag <= GREATEST_LAG_STEPS; lag++) {
      double size = cut(sum, lag, 1f / beats);
      double correlation = dot(cut, shape) / Math.sqrt(size * theirs + Double.MIN_NORMAL);
      if (correlation > best) {
        best = correlation;
        before = previous;
        after = -2;
        own = size;
        bestLag = lag;
      } else if (lag == bestLag + 1) {
        after = correlation;
      }
      previous = correlation;
    }
    double bend = 2 * best - before - after;
    if (before > -2 && after > -2 && bend > 0) {
      best += (after - before) * (after - before) / (8 * bend);
    }
    double size = SIZE_WEIGHT * StrictMath.log(own / theirs) / 2;
    return Math.sqrt(Math.max(0, 2 * (1 - best)) + size * size);
  }

  void forget() {
    Arrays.fill(sum, 0);
    energy = 0;
    beats = 0;
  }

  void state(Snapshot snapshot) {
    snapshot.array(sum);
    energy = snapshot.of(energy);
    beats = snapshot.of(beats);
  }

  /** Fills {@code beat} from a place in {@code read} that is between 1 and 2. */
  private void resample(double from) {
    if (valuesPerStep == 1) {
      Cubic.shift(read, 1, (float) (from - 1), beat, POINTS);
      return;
    }
    for (int i = 0; i < POINTS; i++) {
      double position = from + i * valuesPerStep;
      int at = (int) position;
      beat[i] =
          Cubic.between(
              read[at - 1], read[at], read[at + 1], read[at + 2], (float) (position - at));
    }
  }

  /** Fills {@code cut} with a shape, less its mean and slope, and returns its energy. */
  private double cut(float[] values, int lag, float scale) {
    int middle = SHAPE_POINTS / 2;
    float total = 0;
    float moment = 0;
    for (int i = 0; i < SHAPE_POINTS; i++) {
      cut[i] = scale * values[GREATEST_LAG_STEPS + lag + 2 * i];
      total += cut[i];
      moment += cut[i] * (i - middle);
    }
    float mean = total / SHAPE_POINTS;
    float tilt = moment / SPREAD;
    for (int i = 0; i < SHAPE_POINTS; i++) {
      cut[i] -= mean + tilt * (i - middle);
    }
    return dot(cut, cut);
  }

  private static double dot(float[] a, float[] b) {
    float total = 0;
    for (int i = 0; i < SHAPE_POINTS; i++) {
      total += a[i] * b[i];
    }
    return total;
  }
}
