package dev.leadline.ecg.qrs;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A small network with rectified hidden layers. It uses only float sums and products in a fixed
 * order, so every JVM gives the same result. Threads may share one, each with its own room.
 *
 * <p>A layer with several times as many outputs as the next one has inputs is a causal convolution
 * over time: each group of outputs, or tap, counts towards a later step. If it is as wide as the
 * layer before, it adds to that one's values. Run such a network with a {@link NetworkPass}.
 */
public final class Network {
  /** By layer, then input, then output. A layer's last row is its bias. */
  private final float[][][] weights;

  /** Wraps weights by layer, then input, then output, with each layer's bias as its last row. */
  public Network(float[][][] weights) {
    this.weights = weights;
  }

  public static Network read(DataInput in) throws IOException {
    float[][][] weights = new float[in.readInt()][][];
    for (int layer = 0; layer < weights.length; layer++) {
      weights[layer] = new float[in.readInt()][in.readInt()];
      for (float[] row : weights[layer]) {
        for (int i = 0; i < row.length; i++) {
          row[i] = in.readFloat();
        }
      }
    }
    return new Network(weights);
  }

  public void write(DataOutput out) throws IOException {
    out.writeInt(weights.length);
    for (float[][] layer : weights) {
      out.writeInt(layer.length);
      out.writeInt(layer[0].length);
      for (float[] row : layer) {
        for (float weight : row) {
          out.writeFloat(weight);
        }
      }
    }
  }

  /** Returns the weights themselves, for fitting. */
  public float[][][] weights() {
    return weights;
  }

  /** Returns how many values a layer gives at each step. */
  public int width(int layer) {
    return layer + 1 < weights.length ? weights[layer + 1].length - 1 : weights[layer][0].length;
  }

  /** Returns how many steps a layer looks at: 1 for a dense one. */
  public int taps(int layer) {
    return weights[layer][0].length / width(layer);
  }

  /** Returns whether a layer adds to the values of the one before. */
  public boolean residual(int layer) {
    return taps(layer) > 1 && layer > 0 && width(layer) == width(layer - 1);
  }

  /** Returns space for each layer's outputs. */
  public float[][] newRoom() {
    float[][] room = new float[weights.length][];
    for (int layer = 0; layer < room.length; layer++) {
      room[layer] = new float[weights[layer][0].length];
    }
    return room;
  }

  /**
   * Fills the room of a dense network, and returns its last layer. Features beyond those that it
   * was fitted on are ignored, so new ones go at the end.
   */
  public float[] run(float[] features, float[][] room) {
    float[] in = features;
    for (int layer = 0; layer < weights.length; layer++) {
      float[] out = room[layer];
      int inputs = weights[layer].length - 1;
      System.arraycopy(weights[layer][inputs], 0, out, 0, out.length);
      addRows(weights[layer], in, inputs, out);
      for (int i = 0; layer < weights.length - 1 && i < out.length; i++) {
        out[i] = (out[i] + Math.abs(out[i])) * 0.5f;
      }
      in = out;
    }
    return in;
  }

  /** Adds to {@code sum} each row times its factor. */
  public static void addRows(float[][] rows, float[] factors, float[] sum) {
    addRows(rows, factors, factors.length, sum);
  }

  /** Adds the first rows, each times its factor: four rows a pass, which the JIT vectorises. */
  public static void addRows(float[][] rows, float[] factors, int count, float[] sum) {
    int row = 0;
    for (; row + 4 <= count; row += 4) {
      float[] a = rows[row];
      float[] b = rows[row + 1];
      float[] c = rows[row + 2];
      float[] d = rows[row + 3];
      float byA = factors[row];
      float byB = factors[row + 1];
      float byC = factors[row + 2];
      float byD = factors[row + 3];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += (byA * a[i] + byB * b[i]) + (byC * c[i] + byD * d[i]);
      }
    }
    for (; row < count; row++) {
      float[] a = rows[row];
      float byA = factors[row];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += byA * a[i];
      }
    }
  }

  /** Adds the first {@code count} of the chosen rows, each times the factor at its own place. */
  public static void addChosenRows(
      float[][] rows, float[] factors, int[] chosen, int count, float[] sum) {
    int last = count - 1;
    for (int at = 0; at < count; at += 4) {
      float[] a = rows[chosen[at]];
      float[] b = rows[chosen[Math.min(at + 1, last)]];
      float[] c = rows[chosen[Math.min(at + 2, last)]];
      float[] d = rows[chosen[Math.min(at + 3, last)]];
      float byA = factors[chosen[at]];
      float byB = at + 1 < count ? factors[chosen[at + 1]] : 0;
      float byC = at + 2 < count ? factors[chosen[at + 2]] : 0;
      float byD = at + 3 < count ? factors[chosen[at + 3]] : 0;
      for (int i = 0; i < sum.length; i++) {
        sum[i] += (byA * a[i] + byB * b[i]) + (byC * c[i] + byD * d[i]);
      }
    }
  }

  /** Lists the places of the first values that are above zero, and returns how many there are. */
  public static int choosePositive(float[] values, int count, int[] chosen) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      // Without a branch, which would be mispredicted half of the time.
      int bits = Float.floatToRawIntBits(values[i]);
      chosen[found] = i;
      found += (-bits & ~bits) >>> 31;
    }
    return found;
  }
}
