package dev.leadline.evaluation.fit;

import dev.leadline.evaluation.corpus.Folds;

/** Every network is fitted several times: fit n without fold n, and the last one on everything. */
final class Fits {
  static final int SHIPPED = Folds.COUNT;
  static final int COUNT = SHIPPED + 1;

  private Fits() {}

  static boolean sees(int fit, int fold) {
    return fit != fold;
  }
}
