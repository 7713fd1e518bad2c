package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.qrs.Network;

/** Weighs the evidence of a window. Fitting puts a recorder in a network's place. */
public interface Model {
  /**
   * Returns the log-odds of each rhythm that the model knows.
   *
   * @param rows the features of each lead; at least one
   */
  float[] logOdds(double startSeconds, double endSeconds, float[][] rows);

  /**
   * Applies a network to each lead alike. Its last output is the lead's trust, and the result is
   * the mean of the others weighted by it. So a clear lead outvotes a noisy one, for any number of
   * leads.
   */
  static Model pooling(Network network) {
    return (startSeconds, endSeconds, rows) -> {
      float[][] answers = new float[rows.length][];
      for (int lead = 0; lead < rows.length; lead++) {
        answers[lead] = network.run(rows[lead], network.newRoom());
      }
      return pooled(answers, shares(answers));
    };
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

  /** Returns the leads' answers, weighted by their shares. */
  static float[] pooled(float[][] answers, float[] shares) {
    float[] pooled = new float[answers[0].length - 1];
    for (int lead = 0; lead < answers.length; lead++) {
      for (int i = 0; i < pooled.length; i++) {
        pooled[i] += shares[lead] * answers[lead][i];
      }
    }
    return pooled;
  }
}
