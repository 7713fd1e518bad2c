package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.evaluation.alerts.AlertMeasures.Figures;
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
    List<Span> found =
        outcome.of(AlertType.ATRIAL_FIBRILLATION).stream()
            .map(episode -> new Span(episode.onsetSeconds(), outcome.cleared(episode)))
            .toList();
    for (Span span : Span.joined(found)) {
      foundSeconds += span.seconds() - span.overlap(reference.rhythms("AFL"));
      agreedSeconds += span.overlap(expected);
    }
  }

  boolean applies() {
    return expectedSeconds > 0;
  }

  Map<String, Object> figures() {
    return new Figures()
        .percent("se", agreedSeconds, expectedSeconds)
        .percent("ppv", agreedSeconds, foundSeconds)
        .put("af_minutes", Math.round(expectedSeconds / 60))
        .asMap();
  }
}
