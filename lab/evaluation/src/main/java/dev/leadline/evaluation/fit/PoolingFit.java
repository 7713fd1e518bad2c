package dev.leadline.evaluation.fit;

import dev.leadline.ecg.qrs.Network;
import dev.leadline.ecg.rhythm.Model;
import dev.leadline.evaluation.corpus.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits a network for {@link Model#pooling}, which judges each lead and how far to trust it. */
final class PoolingFit {
  private static final int COLUMNS = 400;
  private static final double RATE = 0.008;

  /**
   * Features are shaken by this share of their spread, so that no answer rests on a fine detail.
   */
  private static final double JITTER = 0.15;

  private static final int NOISE_VALUES = 1 << 14;

  private final List<WindowExample> examples;
  private final SeededRandom random;
  private final Trainer trainer;
  private final float[] mean;
  private final float[] scale;
  private final float[] noise = new float[NOISE_VALUES];

  /** Examples are drawn by weight, from its running sum. */
  private final double[] weightUpTo;

  private PoolingFit(List<WindowExample> examples, int units, double decay, SeededRandom random) {
    this.examples = examples;
    this.random = random;
    weightUpTo = examples.stream().mapToDouble(WindowExample::weight).toArray();
    for (int i = 1; i < weightUpTo.length; i++) {
      weightUpTo[i] += weightUpTo[i - 1];
    }
    mean = new float[examples.get(0).windows().get(0)[0].length];
    scale = new float[mean.length];
    standardise();
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (float) (JITTER * random.normal());
    }
    int outputs = examples.get(0).targets().length + 1;
    trainer = new Trainer(Trainer.untrained(random, mean.length, units, units / 2, outputs), decay);
  }

  /** Returns a network with two hidden layers, the first of so many units. */
  static Network fit(
      List<WindowExample> examples, int units, int steps, double decay, SeededRandom random) {
    if (examples.isEmpty()) {
      throw new IllegalArgumentException("the lessons are too few to fit the rhythm models on");
    }
    PoolingFit fit = new PoolingFit(examples, units, decay, random);
    for (int step = 0; step < steps; step++) {
      fit.learnBatch();
      fit.trainer.step(RATE * (steps - step) / steps);
    }
    return fit.onRawFeatures();
  }

  private void standardise() {
    for (int feature = 0; feature < mean.length; feature++) {
      double sum = 0;
      double squares = 0;
      for (WindowExample example : examples) {
        double value = example.windows().get(0)[0][feature];
        sum += value;
        squares += value * value;
      }
      double average = sum / examples.size();
      mean[feature] = (float) average;
      scale[feature] =
          (float) (1 / Math.sqrt(squares / examples.size() - average * average + 0.01));
    }
  }

  private Network onRawFeatures() {
    float[][] first = trainer.network().weights()[0];
    for (int feature = 0; feature < mean.length; feature++) {
      for (int unit = 0; unit < first[feature].length; unit++) {
        first[feature][unit] *= scale[feature];
        first[mean.length][unit] -= mean[feature] * first[feature][unit];
      }
    }
    return trainer.network();
  }

  private void learnBatch() {
    float[][] features = new float[mean.length][COLUMNS];
    List<WindowExample> batch = new ArrayList<>();
    int column = 0;
    while (true) {
      int found =
          Arrays.binarySearch(weightUpTo, random.between(0, weightUpTo[weightUpTo.length - 1]));
      WindowExample example = examples.get(found < 0 ? -found - 1 : found);
      if (column + example.windows().stream().mapToInt(rows -> rows.length).sum() > COLUMNS) {
        break;
      }
      batch.add(example);
      for (float[][] rows : example.windows()) {
        for (float[] row : rows) {
          int shake = random.below(NOISE_VALUES - row.length);
          for (int i = 0; i < row.length; i++) {
            features[i][column] = (row[i] - mean[i]) * scale[i] + noise[shake + i];
          }
          column++;
        }
      }
    }
    float[][] outputs = trainer.forward(features);
    float[][] errors = new float[outputs.length][COLUMNS];
    column = 0;
    for (WindowExample example : batch) {
      column = addErrors(example, outputs, column, errors);
    }
    trainer.backward(errors);
  }

  /** Teaches an example's likeliest window, and returns the column after its last. */
  private static int addErrors(
      WindowExample example, float[][] outputs, int first, float[][] errors) {
    int column = first;
    int chosen = first;
    float[][] answers = {};
    float best = -Float.MAX_VALUE;
    for (float[][] rows : example.windows()) {
      float[][] own = new float[rows.length][outputs.length];
      for (int lead = 0; lead < own.length; lead++) {
        for (int output = 0; output < outputs.length; output++) {
          own[lead][output] = outputs[output][column + lead];
        }
      }
      float logOdds = Model.pooled(own, Model.shares(own))[0];
      if (logOdds > best) {
        best = logOdds;
        answers = own;
        chosen = column;
      }
      column += rows.length;
    }
    float[] shares = Model.shares(answers);
    float[] pooled = Model.pooled(answers, shares);
    for (int output = 0; output < pooled.length; output++) {
      double target = example.targets()[output];
      float error = Double.isNaN(target) ? 0 : Losses.logistic(pooled[output], target);
      for (int lead = 0; lead < answers.length; lead++) {
        float own = Losses.flushed(error * shares[lead]);
        errors[output][chosen + lead] = own;
        errors[pooled.length][chosen + lead] += own * (answers[lead][output] - pooled[output]);
      }
    }
    return column;
  }
}
