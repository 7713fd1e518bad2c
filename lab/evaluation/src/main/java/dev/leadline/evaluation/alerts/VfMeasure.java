package dev.leadline.evaluation.alerts;

import static dev.leadline.ecg.alerts.AlertType.ASYSTOLE;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_TACHYCARDIA;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.evaluation.alerts.AlertMeasures.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Episodes of flutter, fibrillation and asystole caught, how fast, and false VF alerts. */
final class VfMeasure {
  private static final double SHORTEST_EPISODE_SECONDS = 8;
  private static final double PROMPT_SECONDS = 10;
  private static final double LATEST_AFTER_END_SECONDS = 2;

  /** An alert that was left on through more than this of another rhythm earns nothing. */
  private static final double STALE_SECONDS = 15;

  private static final double SUPPORT_MARGIN_SECONDS = 5;

  private final List<Double> delays = new ArrayList<>();
  private int episodes;
  private int named;
  private int asystoles;
  private int asystolesCaught;
  private int falseAlerts;
  private double hours;

  void add(Outcome outcome, RhythmReference reference) {
    hours += outcome.seconds() / 3600;
    List<Span> excused = reference.rhythms("VF", "VFIB", "VFL", "VT", "NOISE", "ASYS");
    for (Span episode : lasting(reference.rhythms("VF", "VFIB", "VFL"))) {
      episodes++;
      delay(episode, excused, outcome, VENTRICULAR_FIBRILLATION, VENTRICULAR_TACHYCARDIA)
          .ifPresent(delays::add);
      named += delay(episode, excused, outcome, VENTRICULAR_FIBRILLATION).isPresent() ? 1 : 0;
    }
    for (Span episode : lasting(reference.rhythms("ASYS"))) {
      asystoles++;
      asystolesCaught += delay(episode, excused, outcome, ASYSTOLE).isPresent() ? 1 : 0;
    }
    List<Span> ventricular = reference.rhythms("VF", "VFIB", "VFL", "VT");
    for (Episode alert : outcome.of(VENTRICULAR_FIBRILLATION)) {
      Span basis = new Span(alert.onsetSeconds(), alert.raisedSeconds());
      falseAlerts += basis.near(ventricular, SUPPORT_MARGIN_SECONDS) ? 0 : 1;
    }
  }

  boolean applies() {
    return episodes + asystoles > 0;
  }

  Map<String, Object> figures() {
    Figures figures =
        new Figures()
            .put("episodes", episodes)
            .percent("se", delays.size(), episodes)
            .percent("named_vf", named, episodes)
            .percent(
                "within_10_s",
                (double) delays.stream().filter(s -> s <= PROMPT_SECONDS).count(),
                episodes);
    if (!delays.isEmpty()) {
      List<Double> sorted = delays.stream().sorted().toList();
      figures.number(
          "median_delay_s",
          (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2);
    }
    return figures
        .number("false_vf_per_hour", falseAlerts / hours)
        .put("asystoles", asystoles)
        .percent("asystole_se", asystolesCaught, asystoles)
        .asMap();
  }

  private static List<Span> lasting(List<Span> spans) {
    return spans.stream().filter(span -> span.seconds() >= SHORTEST_EPISODE_SECONDS).toList();
  }

  private static OptionalDouble delay(
      Span episode, List<Span> excused, Outcome outcome, AlertType... types) {
    return outcome.of(types).stream()
        .filter(alert -> outcome.cleared(alert) >= episode.start())
        .map(alert -> new Span(alert.raisedSeconds(), episode.start()))
        .filter(early -> early.start() <= episode.end() + LATEST_AFTER_END_SECONDS)
        .filter(early -> early.seconds() - early.overlap(excused) <= STALE_SECONDS)
        .mapToDouble(early -> Math.max(0, -early.seconds()))
        .min();
  }
}
