package dev.leadline.ecg.alerts;

import java.util.Map;

/**
 * One occurrence of a condition, as it stands. It is reported when it is raised, when its evidence
 * changes enough to matter, and when it clears. Type and onset identify it within a stream and
 * never change, and at most one episode of a type is active at a time. Times are in seconds from
 * the stream's sample 0.
 *
 * @param type what the condition is
 * @param onsetSeconds when the condition began
 * @param raisedSeconds how much signal had been seen when it was raised
 * @param clearedSeconds when the condition ended; NaN while it holds
 * @param evidence why it was raised
 */
public record Episode(
    AlertType type,
    double onsetSeconds,
    double raisedSeconds,
    double clearedSeconds,
    Evidence evidence) {

  /**
   * Why an episode was raised.
   *
   * @param message one plain sentence
   * @param values what was measured, each with its unit in its name, such as {@code rate_bpm}
   * @param limits the limits that were crossed, by key
   */
  public record Evidence(String message, Map<String, Double> values, Map<String, Double> limits) {}

  /** Returns whether the condition still holds. */
  public boolean active() {
    return Double.isNaN(clearedSeconds);
  }
}
