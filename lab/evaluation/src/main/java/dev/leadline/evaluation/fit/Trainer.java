package dev.leadline.evaluation.fit;

import dev.leadline.ecg.qrs.Network;
import dev.leadline.evaluation.corpus.SeededRandom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Back-propagation through a {@link Network}. It takes many columns at once: the steps of one
 * sequence for a convolution, or unrelated examples for a dense network. All arrays are by unit,
 * then by column, since long rows are what the JIT vectorises well. One thread uses an instance.
 */
final class Trainer {
  private final Network network;
  private final int[] spacing;
  private final float[][][] weights;
  private final float[][][] gradient;

  /** The weights by layer, then output, then tap and input. */
  private final float[][][] byOutput;

  private final Optimiser optimiser;
  private final Map<Integer, Room> rooms = new HashMap<>();
  private Room room;

  /** Starts on a dense network. */
  Trainer(Network network, double decay) {
    this(network, new int[network.weights().length], decay);
  }

  Trainer(Network network, int[] spacing, double decay) {
    this.network = network;
    this.spacing = spacing;
    weights = network.weights();
    gradient = Optimiser.zerosLike(weights);
    optimiser = new Optimiser(weights, decay);
    byOutput = new float[weights.length][][];
    Arrays.setAll(
        byOutput,
        layer -> new float[network.width(layer)][network.taps(layer) * weights[layer].length]);
    transposeWeights();
    room = new Room(0);
  }

  /**
   * Returns a dense network with small random weights, and these numbers of units from input on.
   */
  static Network untrained(SeededRandom random, int... widths) {
    int[] taps = new int[widths.length - 1];
    Arrays.fill(taps, 1);
    return untrained(random, widths, taps);
  }

  static Network untrained(SeededRandom random, int[] widths, int[] taps) {
    float[][][] weights = new float[taps.length][][];
    for (int layer = 0; layer < weights.length; layer++) {
      weights[layer] = new float[widths[layer] + 1][taps[layer] * widths[layer + 1]];
      double size = 1 / Math.sqrt(widths[layer]) / taps[layer];
      for (int input = 0; input < widths[layer]; input++) {
        for (int output = 0; output < weights[layer][input].length; output++) {
          weights[layer][input][output] = (float) (size * random.normal());
        }
      }
    }
    return new Network(weights);
  }

  Network network() {
    return network;
  }

  /** Returns the outputs for some features, in arrays that are reused. */
  float[][] forward(float[][] features) {
    room = rooms.computeIfAbsent(features[0].length, Room::new);
    for (int layer = 0; layer < weights.length; layer++) {
      float[][] in = room.inputs[layer];
      int rows = weights[layer].length;
      for (int unit = 0; unit < rows - 1; unit++) {
        if (layer == 0) {
          System.arraycopy(features[unit], 0, in[unit], 0, room.columns);
        } else {
          rectify(room.values[layer - 1][unit], in[unit]);
        }
      }
      for (int row = rows; row < in.length; row++) {
        int delay = Math.min(room.columns, row / rows * spacing[layer]);
        System.arraycopy(in[row % rows], 0, in[row], delay, room.columns - delay);
      }
      for (int unit = 0; unit < byOutput[layer].length; unit++) {
        float[] out = room.values[layer][unit];
        start(out, network.residual(layer) ? room.values[layer - 1][unit] : room.zeros);
        Network.addRows(in, byOutput[layer][unit], out);
      }
    }
    return room.values[weights.length - 1];
  }

  /** Adds up the gradient, given that of the loss by each output of the last {@link #forward}. */
  void backward(float[][] outputErrors) {
    int last = weights.length - 1;
    for (int unit = 0; unit < outputErrors.length; unit++) {
      start(room.errors[last][unit], outputErrors[unit]);
    }
    for (int layer = last; layer >= 0; layer--) {
      float[][] errors = room.errors[layer];
      float[][] byColumn = spreadErrors(layer);
      int bias = weights[layer].length - 1;
      for (int unit = 0; unit <= bias; unit++) {
        float[] in = room.inputs[layer][unit];
        if (layer == 0 || unit == bias) {
          Network.addRows(byColumn, in, gradient[layer][unit]);
          continue;
        }
        int active = Network.choosePositive(in, room.columns, room.chosen);
        Network.addChosenRows(byColumn, in, room.chosen, active, gradient[layer][unit]);
        start(room.sums, room.zeros);
        Network.addRows(errors, weights[layer][unit], room.sums);
        float[] earlier = room.errors[layer - 1][unit];
        start(earlier, network.residual(layer) ? errors[unit] : room.zeros);
        for (int i = 0; i < active; i++) {
          earlier[room.chosen[i]] += room.sums[room.chosen[i]];
        }
      }
    }
  }

  /** Returns the gradient that has been added up since the last step. */
  float[][][] gradient() {
    return gradient;
  }

  /** Moves the weights against the gradient, and clears it. */
  void step(double rate) {
    optimiser.step(gradient, (float) rate);
    transposeWeights();
  }

  /** Gives each tap the errors of the later step that it counts towards; returns them by column. */
  private float[][] spreadErrors(int layer) {
    float[][] errors = room.errors[layer];
    float[][] byColumn = room.errorsByColumn[layer];
    int width = network.width(layer);
    for (int column = 0; column < room.columns; column++) {
      float[] own = byColumn[column];
      for (int unit = 0; unit < width; unit++) {
        own[unit] = errors[unit][column];
      }
    }
    for (int tap = 1; tap < network.taps(layer); tap++) {
      int delay = Math.min(room.columns, tap * spacing[layer]);
      for (int unit = 0; unit < width; unit++) {
        System.arraycopy(errors[unit], delay, errors[tap * width + unit], 0, room.columns - delay);
      }
      for (int column = 0; column + delay < room.columns; column++) {
        System.arraycopy(byColumn[column + delay], 0, byColumn[column], tap * width, width);
      }
    }
    return byColumn;
  }

  private void transposeWeights() {
    for (int layer = 0; layer < weights.length; layer++) {
      int rows = weights[layer].length;
      int width = network.width(layer);
      for (int row = 0; row < rows; row++) {
        for (int place = 0; place < weights[layer][row].length; place++) {
          byOutput[layer][place % width][place / width * rows + row] = weights[layer][row][place];
        }
      }
    }
  }

  private static void start(float[] values, float[] from) {
    System.arraycopy(from, 0, values, 0, values.length);
  }

  private static void rectify(float[] values, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = (values[i] + Math.abs(values[i])) * 0.5f;
    }
  }

  /** Space for one number of columns. What no tap reaches is never written, and stays zero. */
  private final class Room {
    final int columns;
    final float[][][] inputs = new float[weights.length][][];
    final float[][][] values = new float[weights.length][][];
    final float[][][] errors = new float[weights.length][][];
    final float[][][] errorsByColumn = new float[weights.length][][];
    final float[] zeros;
    final float[] sums;
    final int[] chosen;

    Room(int columns) {
      this.columns = columns;
      zeros = new float[columns];
      sums = new float[columns];
      chosen = new int[columns];
      for (int layer = 0; layer < weights.length; layer++) {
        inputs[layer] = new float[network.taps(layer) * weights[layer].length][columns];
        Arrays.fill(inputs[layer][weights[layer].length - 1], 1);
        values[layer] = new float[network.width(layer)][columns];
        errors[layer] = new float[weights[layer][0].length][columns];
        errorsByColumn[layer] = new float[columns][weights[layer][0].length];
      }
    }
  }
}
