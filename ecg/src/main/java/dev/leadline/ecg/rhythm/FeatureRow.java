package dev.leadline.ecg.rhythm;

import java.util.Arrays;

/** Collects the features of one lead, in the order that a {@link Network} was fitted on. */
final class FeatureRow {
  private static final int MOST_FEATURES = 64;
  private static final float LARGEST = 20;

  private final float[] features = new float[MOST_FEATURES];
  private int count;

  /** Adds a feature. No freak of a signal may make it huge or undefined, and so decide alone. */
  void add(float feature) {
    features[count++] = Float.isNaN(feature) ? 0 : Math.max(-LARGEST, Math.min(LARGEST, feature));
  }

  float[] features() {
    return Arrays.copyOf(features, count);
  }
}
