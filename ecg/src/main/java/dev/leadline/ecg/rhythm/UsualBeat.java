package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.state.Snapshot;
import org.jspecify.annotations.Nullable;

/** What the wearer's conducted QRS complex looks like on one lead, learned slowly. */
public final class UsualBeat {
  static final int POINTS = 19;
  static final double BEFORE_SECONDS = 0.09;

  private static final int KNOWN_BEATS = 3;
  private static final int MEMORY_BEATS = 16;
  private static final float SAME_LIKENESS = 0.8f;
  private static final float LEAST_STEADINESS = 0.5f;

  /** A new shape takes over at this pace, and only while it repeats. */
  private static final float NEW_SHAPE_SHARE = 0.03f;

  /** One beat moves the shape as if it were at most this many times its size. */
  private static final float LARGEST_STEP = 2;

  private static final float ONSET_ENERGY_SHARE = 0.02f;

  private final float[] shape = new float[POINTS];
  private final float[] previous = new float[POINTS];
  private int beats;
  private float steadiness;

  boolean known() {
    return beats >= KNOWN_BEATS;
  }

  /** Returns the complex in microvolts, about its mean. The caller must not change it. */
  float[] shape() {
    return shape;
  }

  /** Returns the height of the complex from its lowest point to its highest; 0 if unknown. */
  public float heightMicrovolts() {
    float lowest = 0;
    float highest = 0;
    for (float point : shape) {
      lowest = Math.min(lowest, point);
      highest = Math.max(highest, point);
    }
    return known() ? highest - lowest : 0;
  }

  /** Returns the largest change from one point of the complex to the next. */
  public float stepMicrovolts() {
    float step = 0;
    for (int i = 1; i < POINTS; i++) {
      step = Math.max(step, Math.abs(shape[i] - shape[i - 1]));
    }
    return step;
  }

  /** Returns the complex at a time of a lead, about its mean; null if any of it is missing. */
  public static float @Nullable [] complexAt(Trace trace, int lead, double seconds) {
    float[] points = new float[POINTS];
    return trace.sample(lead, seconds - BEFORE_SECONDS, 1, points) ? Series.centred(points) : null;
  }

  /** Returns whether the lead has been showing the beats that were found. */
  boolean steady() {
    return known() && steadiness > LEAST_STEADINESS;
  }

  /** Returns how well recent conducted beats have matched, up to 1; noise lowers it. */
  float steadiness() {
    return steadiness;
  }

  /** Returns how much a complex, taken about its mean, resembles the usual one, up to 1. */
  float likeness(float[] complex) {
    return known() ? Series.likeness(shape, complex) : 0;
  }

  /** Returns how long before its mark the complex starts, so that P waves are sought before it. */
  double onsetSeconds() {
    float[] slope = Series.changes(shape, 1);
    float left = ONSET_ENERGY_SHARE * Series.dot(slope, slope);
    for (int i = 0; i < slope.length; i++) {
      float energy = slope[i] * slope[i];
      if (energy > left) {
        return BEFORE_SECONDS - (i + left / energy) / Trace.RATE_HZ;
      }
      left -= energy;
    }
    return 0;
  }

  /** Learns from the complex of a conducted beat. */
  public void learn(float[] complex) {
    float likeness = Series.likeness(shape, complex);
    boolean repeats = Series.likeness(previous, complex) >= SAME_LIKENESS;
    System.arraycopy(complex, 0, previous, 0, POINTS);
    if (!known() && likeness < SAME_LIKENESS) {
      System.arraycopy(complex, 0, shape, 0, POINTS);
      beats = 1;
      steadiness = SAME_LIKENESS;
      return;
    }
    beats = Math.min(MEMORY_BEATS, beats + 1);
    steadiness += (likeness - steadiness) / Math.min(beats, MEMORY_BEATS / 2);
    float newShare = beats < MEMORY_BEATS ? 1f / beats : NEW_SHAPE_SHARE;
    float share = likeness >= SAME_LIKENESS ? 1f / beats : repeats ? newShare : 0;
    float scale =
        Math.min(1, LARGEST_STEP * Series.rms(shape) / (Series.rms(complex) + Series.TINY));
    for (int i = 0; i < POINTS; i++) {
      shape[i] += share * (scale * complex[i] - shape[i]);
    }
  }

  void state(Snapshot snapshot) {
    snapshot.array(shape);
    snapshot.array(previous);
    beats = snapshot.of(beats);
    steadiness = snapshot.of(steadiness);
  }
}
