package dev.leadline.evaluation.alerts;

/** Counts of yes-or-no answers against the truth. */
final class ConfusionMatrix {
  /** The PhysioNet Challenge 2015 counts a missed true alarm as five false ones. */
  private static final int MISS_PENALTY = 5;

  private int hits;
  private int misses;
  private int falseHits;
  private int rejections;

  void count(boolean expected, boolean found) {
    hits += expected && found ? 1 : 0;
    misses += expected && !found ? 1 : 0;
    falseHits += !expected && found ? 1 : 0;
    rejections += !expected && !found ? 1 : 0;
  }

  boolean any() {
    return hits + misses + falseHits + rejections > 0;
  }

  /** Returns the figures by which alarms are judged. */
  Figures ofAlarms() {
    int right = hits + rejections;
    return new Figures()
        .percent("true_kept", hits, hits + misses)
        .percent("false_rejected", rejections, rejections + falseHits)
        .percent("challenge_score", right, right + falseHits + MISS_PENALTY * misses)
        .put("true_alarms", hits + misses)
        .put("false_alarms", rejections + falseHits);
  }

  /** Returns sensitivity, positive predictivity and their harmonic mean. */
  Figures ofDetection() {
    return new Figures()
        .percent("se", hits, hits + misses)
        .percent("ppv", hits, hits + falseHits)
        .percent("f1", 2 * hits, 2 * hits + misses + falseHits);
  }

  /** Returns, under these names, how often the answer was yes when it should be, and when not. */
  Figures ofYesRates(String whenExpected, String whenNot) {
    return new Figures()
        .percentIfAny(whenExpected, hits, hits + misses)
        .percentIfAny(whenNot, falseHits, falseHits + rejections);
  }
}
