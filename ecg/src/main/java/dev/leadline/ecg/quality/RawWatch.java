package dev.leadline.ecg.quality;

import dev.leadline.ecg.state.Snapshot;

/** Watches one signal's unfiltered values through a second, for missing, stuck and railed ones. */
final class RawWatch {
  /** A live electrode is never this still: even asystole has amplifier noise. */
  private static final float FLAT_RANGE_MICROVOLTS = 1;

  /** A smaller swing that rests on its extremes is coarse quantisation, not a rail. */
  private static final float SMALLEST_CLIPPED_RANGE_MICROVOLTS = 400;

  private int values;
  private int missing;
  private float lowest = Float.POSITIVE_INFINITY;
  private float highest = Float.NEGATIVE_INFINITY;
  private int atLowest;
  private int atHighest;

  void add(double[] raw, int from, int to) {
    values += to - from;
    for (int i = from; i < to; i++) {
      float microvolts = (float) raw[i];
      if (!(microvolts > lowest && microvolts < highest)) {
        addExtreme(microvolts);
      }
    }
  }

  private void addExtreme(float microvolts) {
    if (Float.isNaN(microvolts)) {
      missing++;
      return;
    }
    if (microvolts <= lowest) {
      atLowest = microvolts == lowest ? atLowest + 1 : 1;
      lowest = microvolts;
    }
    if (microvolts >= highest) {
      atHighest = microvolts == highest ? atHighest + 1 : 1;
      highest = microvolts;
    }
  }

  double missingShare() {
    return (double) missing / values;
  }

  boolean flat() {
    return highest - lowest < FLAT_RANGE_MICROVOLTS;
  }

  /** Returns the share of values that sat exactly on the top or the bottom of a wide swing. */
  double clippedShare() {
    return highest - lowest < SMALLEST_CLIPPED_RANGE_MICROVOLTS
        ? 0
        : (atLowest + atHighest - 2.0) / values;
  }

  void clear() {
    values = 0;
    missing = 0;
    lowest = Float.POSITIVE_INFINITY;
    highest = Float.NEGATIVE_INFINITY;
  }

  void state(Snapshot snapshot) {
    values = snapshot.of(values);
    missing = snapshot.of(missing);
    lowest = snapshot.of(lowest);
    highest = snapshot.of(highest);
    atLowest = snapshot.of(atLowest);
    atHighest = snapshot.of(atHighest);
  }
}
