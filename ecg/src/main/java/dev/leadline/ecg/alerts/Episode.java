package dev.leadline.ecg.alerts;

import dev.leadline.ecg.alerts.AlertType.Priority;
import java.util.List;
import java.util.Map;

/**
 * One occurrence of a condition, as it stands. It is reported when it is raised, when its evidence
 * changes enough to matter, when its priority rises, and when it clears. Type and onset identify it
 * within a stream and never change, and at most one episode of a type is active at a time. Times
 * are in seconds from the stream's sample 0.
 *
 * @param type what the condition is
 * @param onsetSeconds when the condition began
 * @param raisedSeconds how much signal had been seen when it was raised
 * @param clearedSeconds when the condition ended; NaN while it holds
 * @param evidence why it was raised
 * @param prioritySteps how many steps its {@link #priority} stands above its type's
 */
public record Episode(
    AlertType type,
    double onsetSeconds,
    double raisedSeconds,
    double clearedSeconds,
    Evidence evidence,
    int prioritySteps) {

  private static final List<Priority> RISING =
      List.of(Priority.LOW, Priority.MEDIUM, Priority.HIGH);

  /** Refuses steps that lead to no priority. */
  public Episode {
    int most = RISING.size() - 1 - RISING.indexOf(type.priority());
    if (prioritySteps < 0 || prioritySteps > most) {
      throw new IllegalArgumentException(
          "%s cannot rise by %d steps of priority, only by 0 to %d"
              .formatted(type, prioritySteps, most));
    }
  }

  /** Makes an episode of its type's priority. */
  public Episode(
      AlertType type,
      double onsetSeconds,
      double raisedSeconds,
      double clearedSeconds,
      Evidence evidence) {
    this(type, onsetSeconds, raisedSeconds, clearedSeconds, evidence, 0);
  }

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

  /**
   * Returns how urgent it is: as its type, or more so if no lead shows the heart and that has
   * lasted or followed a sign of danger. It never falls from one report to the next.
   */
  public Priority priority() {
    return RISING.get(RISING.indexOf(type.priority()) + prioritySteps);
  }

  /** Returns this episode with a priority, unless its own is higher. */
  public Episode atLeast(Priority least) {
    int steps = RISING.indexOf(least) - RISING.indexOf(type.priority());
    return steps <= prioritySteps
        ? this
        : new Episode(type, onsetSeconds, raisedSeconds, clearedSeconds, evidence, steps);
  }
}
