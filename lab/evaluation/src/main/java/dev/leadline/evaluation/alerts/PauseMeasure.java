package dev.leadline.evaluation.alerts;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Long intervals between reference beats that had no alert, and PAUSE alerts without one. */
final class PauseMeasure {
  /** An interval this close to the limit may go either way. */
  private static final double TOLERANCE_SECONDS = 0.1;

  /** An alert that reaches only this far into an interval belongs to its neighbour. */
  private static final double EDGE_SECONDS = 0.5;

  private static final double SUPPORT_MARGIN_SECONDS = 1;

  private final double limitSeconds;
  private final List<String> missed = new ArrayList<>();
  private final List<String> unsupported = new ArrayList<>();
  private int records;
  private int pauses;

  PauseMeasure(double limitSeconds) {
    this.limitSeconds = limitSeconds;
  }

  void add(Outcome outcome, RhythmReference reference) {
    records++;
    List<Span> alerts =
        outcome.spans(AlertType.PAUSE, AlertType.ASYSTOLE, AlertType.EXTREME_BRADYCARDIA);
    for (Span pause : reference.pauses(limitSeconds + TOLERANCE_SECONDS)) {
      pauses++;
      if (!pause.near(alerts, -EDGE_SECONDS)) {
        missed.add("missed " + outcome.at(pause.start()));
      }
    }
    List<Span> support = reference.pauses(limitSeconds - TOLERANCE_SECONDS);
    for (Episode alert : outcome.of(AlertType.PAUSE)) {
      Span basis = new Span(alert.onsetSeconds(), alert.raisedSeconds());
      if (!basis.near(support, SUPPORT_MARGIN_SECONDS)) {
        unsupported.add("false " + outcome.at(basis.start()));
      }
    }
  }

  Map<String, Object> figures() {
    if (records == 0) {
      return Map.of();
    }
    List<String> wrong = new ArrayList<>(missed);
    wrong.addAll(unsupported);
    return new Figures()
        .put("pauses", pauses)
        .put("missed", missed.size())
        .put("false", unsupported.size())
        .put("wrong", wrong)
        .asMap();
  }
}
