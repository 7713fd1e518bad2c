package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.alerts.AlertType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A monitor's true alarms kept and its false ones rejected. Each record ends at its alarm. */
final class AlarmMeasure {
  private final double decidingSeconds;
  private final ConfusionMatrix counts = new ConfusionMatrix();
  private final List<String> wrong = new ArrayList<>();

  /** An alert keeps an alarm if it is on at any time in so many last seconds of the record. */
  AlarmMeasure(double decidingSeconds) {
    this.decidingSeconds = decidingSeconds;
  }

  void add(Outcome outcome, boolean genuine, AlertType... keeping) {
    boolean kept =
        outcome.spans(keeping).stream()
            .anyMatch(alert -> alert.end() >= outcome.seconds() - decidingSeconds);
    counts.count(genuine, kept);
    if (kept != genuine) {
      wrong.add((genuine ? "missed " : "false ") + outcome.name());
    }
  }

  /** Returns the figures by name, or none if there was no alarm. */
  Map<String, Object> figures() {
    return counts.any() ? counts.ofAlarms().put("wrong", List.copyOf(wrong)).asMap() : Map.of();
  }
}
