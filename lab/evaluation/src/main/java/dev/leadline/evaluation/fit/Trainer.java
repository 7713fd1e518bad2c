package dev.leadline.evaluation.fit;

import dev.leadline.ecg.qrs.Network;
import dev.leadline.evaluation.fit.Examples.Example;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Fits a network to examples: cross-entropy, back-propagation, and Adam with weight decay. */
final class Trainer {
  private static final int BATCH = 128;
  private static final float MOMENTUM = 0.9f;
  private static final float SQUARE_MOMENTUM = 0.995f;

  private final Network network;
  private final float[][][] weights;
  private final float[][][] mean;
  private final float[][][] square;
  private final float decay;

  /** By layer: the batch's inputs by input then example, and its errors by example then output. */
  private final float[][][] inputs;

  private final float[][][] errors;
  private final float[][] room;
  private int steps;

  Trainer(Network network, double decay) {
    this.network = network;
    this.decay = (float) decay;
    weights = network.weights();
    mean = new float[weights.length][][];
    square = new float[weights.length][][];
    inputs = new float[weights.length][][];
    errors = new float[weights.length][][];
    for (int layer = 0; layer < weights.length; layer++) {
      int rows = weights[layer].length;
      int outputs = weights[layer][0].length;
      mean[layer] = new float[rows][outputs];
      square[layer] = new float[rows][outputs];
      inputs[layer] = new float[rows][BATCH];
      Arrays.fill(inputs[layer][rows - 1], 1);
      errors[layer] = new float[BATCH][outputs];
    }
    room = network.newRoom();
  }

  /** Returns a network with small random weights, and these numbers of units from input on. */
  static Network untrained(Dice dice, int... sizes) {
    float[][][] weights = new float[sizes.length - 1][][];
    for (int layer = 0; layer < weights.length; layer++) {
      weights[layer] = new float[sizes[layer] + 1][sizes[layer + 1]];
      for (int input = 0; input < sizes[layer]; input++) {
        for (int output = 0; output < sizes[layer + 1]; output++) {
          weights[layer][input][output] = (float) (dice.normal() / Math.sqrt(sizes[layer]));
        }
      }
    }
    return new Network(weights);
  }

  /** Returns the probabilities that a network's outputs stand for; of yes, if it has one. */
  static double[] probabilities(float[] outputs) {
    double[] odds = new double[outputs.length];
    double total = outputs.length == 1 ? 1 : 0;
    for (int i = 0; i < odds.length; i++) {
      odds[i] = StrictMath.exp(outputs[i]);
      total += odds[i];
    }
    for (int i = 0; i < odds.length; i++) {
      odds[i] /= total;
    }
    return odds;
  }

  /** Makes passes over the examples, with a step size that falls from {@code rate} to nothing. */
  void fit(List<Example> examples, int passes, double rate, Dice dice) {
    List<Example> order = new ArrayList<>(examples);
    int batches = order.size() / BATCH;
    for (int pass = 0; pass < passes; pass++) {
      for (int i = order.size() - 1; i > 0; i--) {
        Collections.swap(order, i, dice.below(i + 1));
      }
      for (int batch = 0; batch < batches; batch++) {
        for (int i = 0; i < BATCH; i++) {
          propagate(order.get(batch * BATCH + i), i);
        }
        double left = 1 - (double) (pass * batches + batch) / (passes * batches);
        step((float) (rate * left * Math.min(1, ++steps / 200.0)));
      }
    }
  }

  private void propagate(Example example, int slot) {
    double[] probabilities = probabilities(network.run(example.features(), room));
    float[] error = errors[weights.length - 1][slot];
    for (int i = 0; i < error.length; i++) {
      boolean right = example.answer() == (error.length == 1 ? 1 : i);
      error[i] = (float) (example.weight() * (probabilities[i] - (right ? 1 : 0)) / BATCH);
      error[i] = Math.abs(error[i]) < 1e-12f ? 0 : error[i];
    }
    for (int layer = weights.length - 1; layer >= 0; layer--) {
      float[] in = layer == 0 ? example.features() : room[layer - 1];
      for (int i = 0; i < in.length; i++) {
        inputs[layer][i][slot] = in[i];
        if (layer > 0) {
          errors[layer - 1][slot][i] = in[i] > 0 ? dot(weights[layer][i], errors[layer][slot]) : 0;
        }
      }
    }
  }

  private void step(float rate) {
    for (int layer = 0; layer < weights.length; layer++) {
      float[] gradient = new float[weights[layer][0].length];
      for (int row = 0; row < weights[layer].length; row++) {
        Arrays.fill(gradient, 1e-12f);
        Network.addRows(errors[layer], inputs[layer][row], gradient);
        float[] weight = weights[layer][row];
        float[] m = mean[layer][row];
        float[] v = square[layer][row];
        float kept = row == weights[layer].length - 1 ? 1 : 1 - rate * decay;
        for (int i = 0; i < weight.length; i++) {
          m[i] += (1 - MOMENTUM) * (gradient[i] - m[i]);
          v[i] += (1 - SQUARE_MOMENTUM) * (gradient[i] * gradient[i] - v[i]);
          weight[i] = kept * weight[i] - rate * m[i] / ((float) Math.sqrt(v[i]) + 1e-7f);
        }
      }
    }
  }

  private static float dot(float[] one, float[] other) {
    float sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
