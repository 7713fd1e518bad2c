package dev.leadline.ecg.rhythm;

import java.util.Arrays;

/** Collects the features of one lead, in the order that a {@link Network} was fitted on. */
final class Row {
  private static final int MOST_FEATURES = 64;

  private final float[] features = new float[MOST_FEATURES];
  private int count;

  void add(float feature) {
    features[count++] = feature;
  }

  float[] features() {
    return Arrays.copyOf(features, count);
  }
}
