package dev.leadline.evaluation.fit;

import java.util.List;

/**
 * A question to a rhythm model, with the right answers.
 *
 * @param windows by window, then lead, then feature. Of several, the likeliest must give the answer
 * @param targets 1, 0, or NaN where the labels do not tell
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record WindowExample(int fold, List<float[][]> windows, double[] targets, double weight) {
  WindowExample weighing(double share) {
    return new WindowExample(fold, windows, targets, share * weight);
  }
}
