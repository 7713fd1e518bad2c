package dev.leadline.ecg.rhythm;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/**
 * A network with one hidden layer, applied to each lead alike. Besides its answers, each lead gives
 * a trust, and the result is the mean of the answers weighted by it. So a clear lead outvotes a
 * noisy one, for any number of leads.
 */
final class Network implements Model {
  private final float[][] hidden;
  private final float[][] output;

  /**
   * Takes a row of weights for each unit, with its bias last. The last output unit is the trust.
   */
  Network(float[][] hidden, float[][] output) {
    this.hidden = hidden;
    this.output = output;
  }

  /** Reads text that has a line for each unit, starting with the name of its layer. */
  static Network parse(String text) {
    List<String> lines = text.lines().toList();
    return new Network(layer(lines, "hidden "), layer(lines, "output "));
  }

  static Network named(String name) {
    try (InputStream in =
        Objects.requireNonNull(Network.class.getResourceAsStream(name + ".txt"))) {
      return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public float[] logOdds(double startSeconds, double endSeconds, float[][] rows) {
    float[][] answers = new float[rows.length][];
    for (int lead = 0; lead < rows.length; lead++) {
      answers[lead] = answers(activations(rows[lead]));
    }
    return pooled(answers, shares(answers));
  }

  float[] activations(float[] features) {
    float[] activations = apply(hidden, features);
    for (int unit = 0; unit < activations.length; unit++) {
      activations[unit] = Math.max(0, activations[unit]);
    }
    return activations;
  }

  float[] answers(float[] activations) {
    return apply(output, activations);
  }

  /** Returns each lead's share of the vote. */
  static float[] shares(float[][] answers) {
    int trust = answers[0].length - 1;
    float most = -Float.MAX_VALUE;
    for (float[] lead : answers) {
      most = Math.max(most, lead[trust]);
    }
    float[] shares = new float[answers.length];
    float total = 0;
    for (int lead = 0; lead < shares.length; lead++) {
      shares[lead] = (float) StrictMath.exp(answers[lead][trust] - most);
      total += shares[lead];
    }
    for (int lead = 0; lead < shares.length; lead++) {
      shares[lead] /= total;
    }
    return shares;
  }

  static float[] pooled(float[][] answers, float[] shares) {
    float[] pooled = new float[answers[0].length - 1];
    for (int lead = 0; lead < answers.length; lead++) {
      for (int i = 0; i < pooled.length; i++) {
        pooled[i] += shares[lead] * answers[lead][i];
      }
    }
    return pooled;
  }

  private static float[] apply(float[][] layer, float[] inputs) {
    if (layer.length > 0 && layer[0].length != inputs.length + 1) {
      throw new IllegalStateException("the features have changed; fit the rhythm models again");
    }
    float[] sums = new float[layer.length];
    for (int unit = 0; unit < sums.length; unit++) {
      sums[unit] = Series.dot(inputs, layer[unit]) + layer[unit][inputs.length];
    }
    return sums;
  }

  private static float[][] layer(List<String> lines, String prefix) {
    return lines.stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> weights(line.substring(prefix.length()).split(" ", -1)))
        .toArray(float[][]::new);
  }

  private static float[] weights(String[] words) {
    float[] weights = new float[words.length];
    for (int i = 0; i < words.length; i++) {
      weights[i] = Float.parseFloat(words[i]);
    }
    return weights;
  }
}
