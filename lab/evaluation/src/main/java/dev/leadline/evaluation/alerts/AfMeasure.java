package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.alerts.AlertType;
import java.util.List;
import java.util.Map;

/** Atrial fibrillation by duration, with atrial flutter left out. */
final class AfMeasure {
  private double expectedSeconds;
  private double foundSeconds;
  private double agreedSeconds;

  void add(Outcome outcome, RhythmReference reference) {
    List<Span> expected = reference.rhythms("AFIB");
    expectedSeconds += expected.stream().mapToDouble(Span::seconds).sum();
    for (Span span : Span.joined(outcome.spans(AlertType.ATRIAL_FIBRILLATION))) {
      foundSeconds += span.seconds() - span.overlap(reference.rhythms("AFL"));
      agreedSeconds += span.overlap(expected);
    }
  }

  Map<String, Object> figures() {
    if (expectedSeconds == 0) {
      return Map.of();
    }
    return new Figures()
        .percent("se", agreedSeconds, expectedSeconds)
        .percent("ppv", agreedSeconds, foundSeconds)
        .put("af_minutes", Math.round(expectedSeconds / 60))
        .asMap();
  }
}
