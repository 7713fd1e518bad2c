package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Beat;

/**
 * A beat, and how much it resembles the wearer's usual one, up to 1.
 *
 * @param bestLikeness on the lead where it does so most
 * @param meanLikeness over the leads, with the steady ones counting more
 * @param doubtful whether its label is unsure, or it comes as fast as a flutter wave
 */
record SeenBeat(
    double seconds, Beat.Label label, float bestLikeness, float meanLikeness, boolean doubtful) {
  private static final float PLAIN_BEST_LIKENESS = 0.85f;
  private static final float PLAIN_MEAN_LIKENESS = 0.6f;

  boolean ventricular() {
    return label == Beat.Label.V || label == Beat.Label.F;
  }

  /** Returns whether label and shape agree that this is an ordinary beat. */
  boolean plain() {
    return !ventricular()
        && !doubtful
        && bestLikeness >= PLAIN_BEST_LIKENESS
        && meanLikeness >= PLAIN_MEAN_LIKENESS;
  }
}
