package dev.leadline.ecg.rhythm;

import java.util.List;

/**
 * Something to learn from: one window, or several of which at least one shows the rhythm.
 *
 * @param windows each a row of features for each lead
 * @param targets for each answer of the network: 1, 0 or NaN for unknown
 * @param weight how often it is drawn, against the others
 */
@SuppressWarnings("ArrayRecordComponent")
record Example(String subject, List<float[][]> windows, double[] targets, double weight) {
  Example weighing(double newWeight) {
    return new Example(subject, windows, targets, newWeight);
  }
}
