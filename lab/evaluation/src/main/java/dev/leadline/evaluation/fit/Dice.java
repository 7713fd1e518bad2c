package dev.leadline.evaluation.fit;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded random choices. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  double between(double lowest, double highest) {
    return lowest + (highest - lowest) * random.nextDouble();
  }

  /** Returns a value whose logarithm is evenly spread. */
  double scale(double lowest, double highest) {
    return lowest * StrictMath.pow(highest / lowest, random.nextDouble());
  }

  double normal() {
    return random.nextGaussian();
  }

  double sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  <T> T of(List<T> choices) {
    return choices.get(below(choices.size()));
  }
}
