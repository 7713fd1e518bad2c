package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.state.Snapshot;

/** What the wearer's conducted QRS complex looks like on one lead, learned slowly. */
final class UsualBeat {
  static final int POINTS = 19;
  static final double BEFORE_SECONDS = 0.09;

  private static final int KNOWN_BEATS = 3;
  private static final int MEMORY_BEATS = 16;
  private static final float SAME_LIKENESS = 0.8f;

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

  /** Returns whether a complex of this shape, and at least half this size, is among the points. */
  boolean showsIn(float[] points) {
    float[] slope = Series.changes(points, 1);
    float[] edge = Series.changes(shape, 1);
    float energy = Series.dot(edge, edge);
    for (int at = 0; known() && at + edge.length <= slope.length; at++) {
      float along = Series.dot(slope, at, edge, 0, edge.length);
      if (along > energy / 2
          && along
              > SAME_LIKENESS
                  * Series.sqrt(energy * Series.dot(slope, at, slope, at, edge.length))) {
        return true;
      }
    }
    return false;
  }

  void learn(float[] complex) {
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
