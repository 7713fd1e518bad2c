package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Healthy wearers in motion: alerts that cannot be true, and grades against the study's. */
final class ExerciseMeasure {
  /** A measurement is set against the grade of this long before it. */
  private static final double LAG_SECONDS = 0.5;

  private static final int WORST_READABLE_GRADE = 2;
  private static final int UNREADABLE_GRADE = 4;

  private final ConfusionMatrix moments = new ConfusionMatrix();
  private final List<String> lethal = new ArrayList<>();
  private int records;
  private int high;
  private int af;

  void add(Outcome outcome, List<RecordLabel.Grade> grades) {
    records++;
    for (Episode alert :
        outcome.of(
            AlertType.ASYSTOLE,
            AlertType.VENTRICULAR_FIBRILLATION,
            AlertType.VENTRICULAR_TACHYCARDIA)) {
      lethal.add(alert.type() + " " + outcome.at(alert.onsetSeconds()));
    }
    for (Episode alert : outcome.of(AlertType.values())) {
      high += alert.priority() == AlertType.Priority.HIGH ? 1 : 0;
    }
    af += outcome.of(AlertType.ATRIAL_FIBRILLATION).size();
    for (RecordLabel.Grade label : grades) {
      boolean unreadable = label.grade() == UNREADABLE_GRADE;
      if (unreadable || label.grade() <= WORST_READABLE_GRADE) {
        count(outcome, label.span(), unreadable);
      }
    }
  }

  Map<String, Object> figures() {
    if (records == 0) {
      return Map.of();
    }
    return moments
        .ofYesRates("unreadable_called_unusable", "readable_called_unusable")
        .put("lethal", lethal.size())
        .put("high", high)
        .put("af", af)
        .put("wrong", List.copyOf(lethal))
        .asMap();
  }

  private void count(Outcome outcome, Span graded, boolean unreadable) {
    for (Outcome.LeadGrade found : outcome.grades()) {
      double seconds = found.seconds() - LAG_SECONDS;
      if (seconds >= graded.start() && seconds < graded.end()) {
        moments.count(unreadable, found.unusable());
      }
    }
  }
}
