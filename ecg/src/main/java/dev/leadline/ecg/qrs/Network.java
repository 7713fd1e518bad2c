package dev.leadline.ecg.qrs;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A small dense network with rectified hidden layers. It uses only float sums and products in a
 * fixed order, so every JVM gives the same result. Threads may share one, each with its own room.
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

  /** Returns space for each layer's outputs. */
  public float[][] newRoom() {
    float[][] room = new float[weights.length][];
    for (int layer = 0; layer < room.length; layer++) {
      room[layer] = new float[weights[layer][0].length];
    }
    return room;
  }

  /** Fills the room, and returns its last layer. */
  public float[] run(float[] features, float[][] room) {
    float[] in = features;
    for (int layer = 0; layer < weights.length; layer++) {
      float[] out = room[layer];
      System.arraycopy(weights[layer][in.length], 0, out, 0, out.length);
      addRows(weights[layer], in, out);
      for (int i = 0; layer < weights.length - 1 && i < out.length; i++) {
        out[i] = (out[i] + Math.abs(out[i])) * 0.5f;
      }
      in = out;
    }
    return in;
  }

  /** Adds to {@code sum} each row times its factor: four rows a pass, which the JIT vectorises. */
  public static void addRows(float[][] rows, float[] factors, float[] sum) {
    int row = 0;
    for (; row + 4 <= factors.length; row += 4) {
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
    for (; row < factors.length; row++) {
      float[] a = rows[row];
      float byA = factors[row];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += byA * a[i];
      }
    }
  }
}
