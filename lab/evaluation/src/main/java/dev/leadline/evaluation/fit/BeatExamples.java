package dev.leadline.evaluation.fit;

import dev.leadline.evaluation.corpus.SeededRandom;
import java.util.ArrayList;
import java.util.List;

/**
 * Questions with their right answers, for one of the detector's networks. Most of those that it
 * already gets right are dropped and the rest weighted up to match, which saves time without
 * biasing the fit.
 */
final class BeatExamples {
  private static final double EASY_LOSS = 0.04;
  private static final double FEWEST_KEPT = 0.06;
  private static final int BATCH = 400;

  /** An answer is 0 or 1 for a yes-or-no network, and otherwise the position of an output. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Example(float[] features, int answer, float weight) {}

  private final List<Example> kept = new ArrayList<>();
  private int asked;
  private int wrong;

  /** Offers an example, with the outputs that the network now gives for it. */
  void offer(float[] features, int answer, float[] outputs, SeededRandom random) {
    double probability = Losses.probabilities(outputs)[answer];
    asked++;
    wrong += probability < 0.5 ? 1 : 0;
    double share = Math.min(1, FEWEST_KEPT + (1 - probability) / EASY_LOSS);
    if (random.chance(share)) {
      kept.add(new Example(features.clone(), answer, (float) (1 / share)));
    }
  }

  void addAll(BeatExamples more) {
    kept.addAll(more.kept);
    asked += more.asked;
    wrong += more.wrong;
  }

  /** Makes passes over the examples, with a step size that falls from {@code rate} to nothing. */
  void teach(Trainer trainer, int passes, double rate, SeededRandom random) {
    if (kept.isEmpty()) {
      return;
    }
    int steps = passes * (kept.size() / BATCH + 1);
    float[][] features = new float[kept.get(0).features.length][BATCH];
    Example[] batch = new Example[BATCH];
    for (int step = 0; step < steps; step++) {
      for (int column = 0; column < BATCH; column++) {
        batch[column] = random.of(kept);
        for (int feature = 0; feature < features.length; feature++) {
          features[feature][column] = batch[column].features[feature];
        }
      }
      trainer.backward(errors(trainer.forward(features), batch));
      trainer.step(rate * (steps - step) / steps);
    }
  }

  @Override
  public String toString() {
    return "%d asked, %.2f%% wrong".formatted(asked, 100.0 * wrong / asked);
  }

  private static float[][] errors(float[][] outputs, Example[] batch) {
    float[][] errors = new float[outputs.length][BATCH];
    float[] own = new float[outputs.length];
    for (int column = 0; column < BATCH; column++) {
      for (int output = 0; output < own.length; output++) {
        own[output] = outputs[output][column];
      }
      double[] probabilities = Losses.probabilities(own);
      for (int output = 0; output < own.length; output++) {
        int answer = own.length == 1 ? 1 : output;
        double error = probabilities[answer] - (batch[column].answer == answer ? 1 : 0);
        errors[output][column] = batch[column].weight * Losses.flushed(error);
      }
    }
    return errors;
  }
}
