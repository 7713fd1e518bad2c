package dev.leadline.evaluation.corpus;

import java.util.List;
import java.util.SplittableRandom;

/** Random choices that follow from a seed. */
public final class SeededRandom {
  private final SplittableRandom random;

  /** Starts one of a stage's many sequences, so that threads may draw them in any order. */
  public SeededRandom(int stage, int index) {
    random = new SplittableRandom((long) stage << Integer.SIZE | index).split();
  }

  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public double between(double lowest, double highest) {
    return lowest + (highest - lowest) * random.nextDouble();
  }

  /** Returns a value whose logarithm is evenly spread. */
  public double scale(double lowest, double highest) {
    return lowest * StrictMath.pow(highest / lowest, random.nextDouble());
  }

  public double normal() {
    return random.nextGaussian();
  }

  public double sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  public <T> T of(List<T> choices) {
    return choices.get(below(choices.size()));
  }
}
