package dev.leadline.evaluation.fit;

/** Cross-entropy, as its gradient by a network's outputs. */
final class Losses {
  /** Smaller errors are dropped, since they would end as slow subnormal numbers. */
  private static final float LEAST_ERROR = 1e-7f;

  private Losses() {}

  /** Returns the gradient by a log-odds whose right probability is the target. */
  static float logistic(float logOdds, double target) {
    return flushed(1 / (1 + StrictMath.exp(-logOdds)) - target);
  }

  /** Returns the probabilities that a network's outputs stand for; of no and yes, if it has one. */
  static double[] probabilities(float[] outputs) {
    float[] logs = outputs.length == 1 ? new float[] {0, outputs[0]} : outputs;
    float most = -Float.MAX_VALUE;
    for (float log : logs) {
      most = Math.max(most, log);
    }
    double[] odds = new double[logs.length];
    double total = 0;
    for (int i = 0; i < odds.length; i++) {
      odds[i] = StrictMath.exp(logs[i] - most);
      total += odds[i];
    }
    for (int i = 0; i < odds.length; i++) {
      odds[i] /= total;
    }
    return odds;
  }

  static float flushed(double error) {
    return Math.abs(error) < LEAST_ERROR ? 0 : (float) error;
  }
}
