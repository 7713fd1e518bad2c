package dev.leadline.evaluation.fit;

import java.util.ArrayList;
import java.util.List;

/**
 * Questions with their right answers, for one network. Most of those that it already gets right are
 * dropped and the rest weighted up to match, which saves time without biasing the fit.
 */
final class Examples {
  private static final double EASY_LOSS = 0.04;
  private static final double FEWEST_KEPT = 0.06;

  /** An answer is 0 or 1 for a yes-or-no network, and otherwise the position of an output. */
  @SuppressWarnings("ArrayRecordComponent")
  record Example(float[] features, int answer, float weight) {}

  private final List<Example> kept = new ArrayList<>();
  private int keptBefore;
  private int asked;
  private int wrong;
  private double loss;

  /** Offers an example to which the network now gives this probability of the right answer. */
  void offer(float[] features, int answer, double probability, Dice dice) {
    asked++;
    wrong += probability < 0.5 ? 1 : 0;
    loss -= StrictMath.log(probability + 1e-6);
    double share = Math.min(1, FEWEST_KEPT + (1 - probability) / EASY_LOSS);
    if (dice.chance(share)) {
      kept.add(new Example(features.clone(), answer, (float) (1 / share)));
    }
  }

  List<Example> kept() {
    return kept;
  }

  /** Starts a round, keeping only the last one's examples. */
  void nextRound() {
    kept.subList(0, keptBefore).clear();
    keptBefore = kept.size();
    asked = 0;
    wrong = 0;
    loss = 0;
  }

  @Override
  public String toString() {
    return "%d asked, %.2f%% wrong, loss %.4f"
        .formatted(asked, 100.0 * wrong / asked, loss / asked);
  }
}
