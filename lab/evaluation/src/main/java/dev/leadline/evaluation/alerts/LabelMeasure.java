package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.evaluation.alerts.AlertMeasures.Figures;
import java.util.Map;

/** The two measures with one label for each whole record. */
final class LabelMeasure {
  /** A record of a bedside alarm ends at the alarm, and this much of its end decides. */
  private static final double ALARM_SECONDS = 15;

  private static final double AF_BURDEN_PERCENT = 50;

  /** The PhysioNet Challenge 2015 counts a missed true alarm as five false ones. */
  private static final int MISS_PENALTY = 5;

  private int hits;
  private int misses;
  private int falseHits;
  private int rejections;

  void addAlarm(Outcome outcome, boolean genuine) {
    count(
        genuine,
        outcome.of(AlertType.VENTRICULAR_FIBRILLATION, AlertType.VENTRICULAR_TACHYCARDIA).stream()
            .anyMatch(alert -> outcome.cleared(alert) >= outcome.seconds() - ALARM_SECONDS));
  }

  void addStrip(Outcome outcome, boolean fibrillation) {
    count(fibrillation, outcome.afBurdenPercent() >= AF_BURDEN_PERCENT);
  }

  boolean applies() {
    return hits + misses + falseHits + rejections > 0;
  }

  Map<String, Object> alarmFigures() {
    int right = hits + rejections;
    return new Figures()
        .percent("true_kept", hits, hits + misses)
        .percent("false_rejected", rejections, rejections + falseHits)
        .percent("challenge_score", right, right + falseHits + MISS_PENALTY * misses)
        .asMap();
  }

  Map<String, Object> stripFigures() {
    return new Figures()
        .percent("se", hits, hits + misses)
        .percent("ppv", hits, hits + falseHits)
        .percent("f1", 2 * hits, 2 * hits + misses + falseHits)
        .asMap();
  }

  private void count(boolean expected, boolean found) {
    hits += expected && found ? 1 : 0;
    misses += expected && !found ? 1 : 0;
    falseHits += !expected && found ? 1 : 0;
    rejections += !expected && !found ? 1 : 0;
  }
}
