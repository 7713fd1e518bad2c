package dev.leadline.evaluation.alerts;

import java.util.List;
import java.util.Map;

/** Leads of short strips that any measurement grades UNUSABLE, against their labels. */
final class LeadQualityMeasure {
  private final ConfusionMatrix leads = new ConfusionMatrix();

  /** Counts one lead, unless it was not analysed. */
  void add(Outcome outcome, RecordLabel.Lead label) {
    List<Outcome.LeadGrade> grades =
        outcome.grades().stream().filter(g -> g.lead().equalsIgnoreCase(label.name())).toList();
    if (!grades.isEmpty()) {
      leads.count(
          label.word().equals("unacceptable"),
          grades.stream().anyMatch(Outcome.LeadGrade::unusable));
    }
  }

  Map<String, Object> figures() {
    return leads.any()
        ? leads.ofYesRates("unacceptable_rejected", "acceptable_rejected").asMap()
        : Map.of();
  }
}
