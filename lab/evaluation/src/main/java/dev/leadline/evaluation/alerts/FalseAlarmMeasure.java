package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Asystole, VF and VT alerts that the reference beats do not support, and time blind. */
final class FalseAlarmMeasure {
  private static final int RUN_BEATS = 3;
  private static final double FLUTTER_BPM = 180;
  private static final double PAUSE_SECONDS = 3;
  private static final double MARGIN_SECONDS = 2;

  private final Map<String, Integer> where = new TreeMap<>();
  private double hours;
  private double blindHours;

  void add(Outcome outcome, RhythmReference reference) {
    hours += outcome.seconds() / 3600;
    blindHours += outcome.blindSeconds() / 3600;
    List<Span> flutter = reference.flutter();
    count(outcome, AlertType.VENTRICULAR_TACHYCARDIA, reference.runs(RUN_BEATS, 0), flutter);
    count(
        outcome,
        AlertType.VENTRICULAR_FIBRILLATION,
        reference.runs(RUN_BEATS, FLUTTER_BPM),
        flutter);
    count(outcome, AlertType.ASYSTOLE, reference.pauses(PAUSE_SECONDS), List.of());
  }

  Map<String, Object> figures() {
    if (hours == 0) {
      return Map.of();
    }
    int total = where.values().stream().mapToInt(Integer::intValue).sum();
    return new Figures()
        .put("false", total)
        .number("per_day", total * 24 / hours)
        .percent("blind_percent", blindHours, hours)
        .put("where", where)
        .asMap();
  }

  private void count(Outcome outcome, AlertType type, List<Span> support, List<Span> flutter) {
    for (Episode alert : outcome.of(type)) {
      Span basis = new Span(alert.onsetSeconds(), alert.raisedSeconds());
      if (!basis.near(support, MARGIN_SECONDS) && !basis.near(flutter, MARGIN_SECONDS)) {
        where.merge(outcome.name() + " " + type, 1, Integer::sum);
      }
    }
  }
}
