package dev.leadline.ecg.rhythm;

/** Weighs the evidence of a window. Fitting puts a recorder in a network's place. */
interface Model {
  /**
   * Returns the log-odds of each rhythm that the model knows.
   *
   * @param rows the features of each lead; at least one
   */
  float[] logOdds(double startSeconds, double endSeconds, float[][] rows);
}
