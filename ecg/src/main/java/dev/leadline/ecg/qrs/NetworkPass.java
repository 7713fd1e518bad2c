package dev.leadline.ecg.qrs;

import java.util.Arrays;

/** Runs a {@link Network} along a sequence, a step at a time. One thread uses an instance. */
public final class NetworkPass {
  private final Network network;
  private final int[] spacing;

  /** By layer, a ring of steps: the values of past ones, and the partial sums of those to come. */
  private final float[][][] values;

  private final float[][] taps;
  private final int[] chosen;
  private int step;

  /**
   * Starts a sequence.
   *
   * @param spacing by layer, the steps from one tap to the next
   * @param keptSteps for how many steps {@link #values} are kept, from 1 up
   */
  public NetworkPass(Network network, int[] spacing, int keptSteps) {
    this.network = network;
    this.spacing = spacing;
    taps = network.newRoom();
    values = new float[taps.length][][];
    int widest = 0;
    for (int layer = 0; layer < values.length; layer++) {
      values[layer] = new float[reach(layer) + keptSteps][network.width(layer)];
      widest = Math.max(widest, network.width(layer));
    }
    chosen = new int[widest];
  }

  /** Returns how many steps before its own have a say in an answer. */
  public int reach() {
    int steps = 0;
    for (int layer = 0; layer < values.length; layer++) {
      steps += reach(layer);
    }
    return steps;
  }

  /** Starts a new sequence. */
  public void restart() {
    step = 0;
    for (int layer = 0; layer < values.length; layer++) {
      for (int early = 0; early < reach(layer); early++) {
        Arrays.fill(values[layer][early], 0);
      }
    }
  }

  /** Takes the next step's features, and returns its outputs in an array that is reused. */
  public float[] next(float[] features) {
    float[] in = features;
    for (int layer = 0; layer < values.length; layer++) {
      float[][] weights = network.weights()[layer];
      int inputs = weights.length - 1;
      float[] sums = taps[layer];
      System.arraycopy(weights[inputs], 0, sums, 0, sums.length);
      if (layer == 0) {
        Network.addRows(weights, in, inputs, sums);
      } else {
        int active = Network.choosePositive(in, inputs, chosen);
        Network.addChosenRows(weights, in, chosen, active, sums);
      }
      in = spread(layer, sums, in);
    }
    step++;
    return in;
  }

  /** Returns a layer's values at a step of this sequence, before they are rectified. */
  public float[] values(int layer, int atStep) {
    return values[layer][atStep % values[layer].length];
  }

  private float[] spread(int layer, float[] sums, float[] in) {
    int width = network.width(layer);
    int lastTap = network.taps(layer) - 1;
    System.arraycopy(sums, lastTap * width, values(layer, step + reach(layer)), 0, width);
    for (int tap = 0; tap < lastTap; tap++) {
      float[] later = values(layer, step + tap * spacing[layer]);
      for (int i = 0, from = tap * width; i < width; i++) {
        later[i] += sums[from + i];
      }
    }
    float[] out = values(layer, step);
    if (network.residual(layer)) {
      for (int i = 0; i < width; i++) {
        out[i] += in[i];
      }
    }
    return out;
  }

  private int reach(int layer) {
    return (network.taps(layer) - 1) * spacing[layer];
  }
}
