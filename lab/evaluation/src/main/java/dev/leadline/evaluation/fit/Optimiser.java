package dev.leadline.evaluation.fit;

import dev.leadline.ecg.qrs.Network;
import java.util.Arrays;

/**
 * Moves weights against their gradient, with weight decay. Hidden layers use Muon (Jordan et al.,
 * 2024): momentum whose singular values are evened out, so that rare directions are learnt as fast
 * as common ones. Biases and the last layer use Adam.
 */
final class Optimiser {
  private static final float MOMENTUM = 0.9f;
  private static final float SQUARE_MOMENTUM = 0.99f;
  private static final int WARMING_STEPS = 60;
  private static final float TINY = 1e-12f;

  /** The odd polynomial whose iteration takes every singular value to about 1. */
  private static final float[] NEWTON_SCHULZ = {3.4445f, -4.775f, 2.0315f};

  private static final int ITERATIONS = 4;

  /** About the RMS of one of Adam's steps, to which Muon's are scaled. */
  private static final float STEP_RMS = 0.2f;

  private final float[][][] weights;
  private final float[][][] mean;
  private final float[][][] square;
  private final float decay;
  private int steps;

  Optimiser(float[][][] weights, double decay) {
    this.weights = weights;
    this.decay = (float) decay;
    mean = zerosLike(weights);
    square = zerosLike(weights);
  }

  static float[][][] zerosLike(float[][][] weights) {
    float[][][] zeros = new float[weights.length][][];
    Arrays.setAll(zeros, layer -> new float[weights[layer].length][weights[layer][0].length]);
    return zeros;
  }

  /** Takes a step, and clears the gradient. */
  void step(float[][][] gradient, float fullRate) {
    float rate = fullRate * Math.min(1, (float) ++steps / WARMING_STEPS);
    for (int layer = 0; layer < weights.length; layer++) {
      int bias = weights[layer].length - 1;
      boolean hidden = layer < weights.length - 1;
      if (hidden) {
        muon(layer, Arrays.copyOf(gradient[layer], bias), rate);
      }
      for (int row = 0; row <= bias; row++) {
        if (row == bias || !hidden) {
          adam(layer, row, gradient[layer][row], rate, row == bias ? 1 : 1 - rate * decay);
        }
        Arrays.fill(gradient[layer][row], 0);
      }
    }
  }

  private void adam(int layer, int row, float[] gradient, float rate, float kept) {
    float[] weight = weights[layer][row];
    float[] m = mean[layer][row];
    float[] v = square[layer][row];
    for (int i = 0; i < weight.length; i++) {
      m[i] += (1 - MOMENTUM) * (gradient[i] + TINY - m[i]);
      v[i] += (1 - SQUARE_MOMENTUM) * (gradient[i] * gradient[i] + TINY - v[i]);
      weight[i] = kept * weight[i] - rate * m[i] / (float) Math.sqrt(v[i]);
    }
  }

  private void muon(int layer, float[][] gradient, float rate) {
    int columns = gradient[0].length;
    for (int row = 0; row < gradient.length; row++) {
      float[] m = mean[layer][row];
      for (int i = 0; i < columns; i++) {
        m[i] = MOMENTUM * m[i] + gradient[row][i] + TINY;
        gradient[row][i] += MOMENTUM * m[i];
      }
    }
    float[][] direction =
        gradient.length > columns ? transposed(evened(transposed(gradient))) : evened(gradient);
    float size = rate * STEP_RMS * (float) Math.sqrt(Math.max(gradient.length, columns));
    for (int row = 0; row < gradient.length; row++) {
      float[] weight = weights[layer][row];
      for (int i = 0; i < columns; i++) {
        weight[i] = (1 - rate * decay) * weight[i] - size * direction[row][i];
      }
    }
  }

  /** Returns a matrix with the same singular vectors as a wide one, and values near 1. */
  private static float[][] evened(float[][] wide) {
    double energy = TINY;
    for (float[] row : wide) {
      for (float value : row) {
        energy += value * value;
      }
    }
    float[][] x = scaled(wide, (float) (1 / Math.sqrt(energy)));
    for (int i = 0; i < ITERATIONS; i++) {
      float[][] gram = plusProduct(new float[x.length][x.length], x, transposed(x));
      float[][] factor =
          plusProduct(scaled(gram, NEWTON_SCHULZ[1]), scaled(gram, NEWTON_SCHULZ[2]), gram);
      x = plusProduct(scaled(x, NEWTON_SCHULZ[0]), factor, x);
    }
    return x;
  }

  private static float[][] plusProduct(float[][] sum, float[][] left, float[][] right) {
    for (int row = 0; row < sum.length; row++) {
      Network.addRows(right, left[row], sum[row]);
    }
    return sum;
  }

  private static float[][] scaled(float[][] matrix, float factor) {
    float[][] scaled = new float[matrix.length][matrix[0].length];
    for (int row = 0; row < scaled.length; row++) {
      float[] from = matrix[row];
      float[] to = scaled[row];
      for (int i = 0; i < to.length; i++) {
        to[i] = factor * from[i];
      }
    }
    return scaled;
  }

  private static float[][] transposed(float[][] matrix) {
    float[][] transposed = new float[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int i = 0; i < transposed.length; i++) {
        transposed[i][row] = matrix[row][i];
      }
    }
    return transposed;
  }
}
