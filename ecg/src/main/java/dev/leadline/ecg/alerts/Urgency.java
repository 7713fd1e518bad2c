package dev.leadline.ecg.alerts;

import dev.leadline.ecg.alerts.AlertType.Priority;

/** Why it matters more than usual that no lead shows the heart. It is saved by position. */
enum Urgency {
  NONE(Priority.LOW, ""),
  LASTING(
      Priority.MEDIUM,
      ", and the heart has not been seen well for " + Blindness.LASTING_SECONDS + " s or more"),
  AFTER_STANDSTILL(Priority.HIGH, ", just after a pause that no beat was seen to end"),
  AFTER_BRADYCARDIA(Priority.HIGH, ", just after extreme bradycardia was seen"),
  AFTER_TACHYCARDIA(Priority.HIGH, ", just after ventricular tachycardia was seen"),
  AFTER_FIBRILLATION(Priority.HIGH, ", just after ventricular fibrillation was seen"),
  AFTER_ASYSTOLE(Priority.HIGH, ", just after asystole was seen");

  private final Priority priority;
  private final String clause;

  Urgency(Priority priority, String clause) {
    this.priority = priority;
    this.clause = clause;
  }

  Priority priority() {
    return priority;
  }

  /** Returns the words that end an alert's sentence, without the full stop. */
  String clause() {
    return clause;
  }

  boolean above(Priority other) {
    return priority.compareTo(other) < 0;
  }
}
