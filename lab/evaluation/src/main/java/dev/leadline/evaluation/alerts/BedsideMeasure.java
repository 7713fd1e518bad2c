package dev.leadline.evaluation.alerts;

import static dev.leadline.ecg.alerts.AlertType.ASYSTOLE;
import static dev.leadline.ecg.alerts.AlertType.EXTREME_BRADYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.EXTREME_TACHYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_TACHYCARDIA;

import dev.leadline.ecg.alerts.AlertType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Bedside alarms, by the kinds of the PhysioNet Challenge 2015 and pooled. */
final class BedsideMeasure {
  static final List<String> KINDS =
      List.of(
          "asystole",
          "bradycardia",
          "tachycardia",
          "ventricular_flutter_fib",
          "ventricular_tachycardia");

  private static final double DECIDING_SECONDS = 16;

  private final Map<String, AlarmMeasure> byKind = new TreeMap<>();
  private final AlarmMeasure pooled = new AlarmMeasure(DECIDING_SECONDS);

  void add(Outcome outcome, RecordLabel.Alarm alarm) {
    boolean genuine = Boolean.parseBoolean(alarm.word());
    AlertType[] keeping = keeping(alarm.kind());
    byKind
        .computeIfAbsent(alarm.kind(), kind -> new AlarmMeasure(DECIDING_SECONDS))
        .add(outcome, genuine, keeping);
    pooled.add(outcome, genuine, keeping);
  }

  Map<String, Map<String, Object>> rows() {
    Map<String, Map<String, Object>> rows = new LinkedHashMap<>();
    byKind.forEach((kind, measure) -> rows.put(kind, measure.figures()));
    Map<String, Object> all = new LinkedHashMap<>(pooled.figures());
    all.remove("wrong"); // Each kind names its own.
    rows.put(AlertMeasures.POOLED, all);
    return rows;
  }

  /** Returns the alerts that would bring someone to the bed for an alarm of this kind. */
  private static AlertType[] keeping(String kind) {
    return switch (kind) {
      case "asystole" -> new AlertType[] {ASYSTOLE, VENTRICULAR_FIBRILLATION};
      case "bradycardia" -> new AlertType[] {EXTREME_BRADYCARDIA, ASYSTOLE};
      case "tachycardia" ->
          new AlertType[] {EXTREME_TACHYCARDIA, VENTRICULAR_TACHYCARDIA, VENTRICULAR_FIBRILLATION};
      default -> new AlertType[] {VENTRICULAR_TACHYCARDIA, VENTRICULAR_FIBRILLATION};
    };
  }
}
