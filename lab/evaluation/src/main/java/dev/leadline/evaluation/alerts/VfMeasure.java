package dev.leadline.evaluation.alerts;

import static dev.leadline.ecg.alerts.AlertType.ASYSTOLE;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_TACHYCARDIA;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Episodes of flutter, fibrillation and asystole caught, how fast, and false VF alerts. */
final class VfMeasure {
  private static final double SHORTEST_EPISODE_SECONDS = 8;
  private static final double PROMPT_SECONDS = 10;
  private static final double TOLD_SECONDS = 15;
  private static final double LATEST_AFTER_END_SECONDS = 2;

  /** An alert that was left on through more than this of another rhythm earns nothing. */
  private static final double STALE_SECONDS = 15;

  private static final double SUPPORT_MARGIN_SECONDS = 5;

  private final List<Double> delays = new ArrayList<>();
  private final List<String> wrong = new ArrayList<>();
  private int episodes;
  private int named;
  private int asystoles;
  private int asystolesCaught;
  private int falseAlerts;
  private int told;
  private double hours;
  private double blindHours;

  void add(Outcome outcome, RhythmReference reference) {
    hours += outcome.seconds() / 3600;
    blindHours += outcome.blindSeconds() / 3600;
    List<Span> excused = reference.rhythms("VF", "VFIB", "VFL", "VT", "NOISE", "ASYS");
    for (Span episode : lasting(reference.rhythms("VF", "VFIB", "VFL"))) {
      episodes++;
      OptionalDouble delay =
          delay(episode, excused, outcome, VENTRICULAR_FIBRILLATION, VENTRICULAR_TACHYCARDIA);
      delay.ifPresentOrElse(
          delays::add, () -> wrong.add("missed VF " + outcome.at(episode.start())));
      boolean prompt = delay.isPresent() && delay.getAsDouble() <= TOLD_SECONDS;
      told += prompt || toldOtherwise(episode, outcome) ? 1 : 0;
      named += delay(episode, excused, outcome, VENTRICULAR_FIBRILLATION).isPresent() ? 1 : 0;
    }
    for (Span episode : lasting(reference.rhythms("ASYS"))) {
      asystoles++;
      if (delay(episode, excused, outcome, ASYSTOLE).isPresent()) {
        asystolesCaught++;
      } else {
        wrong.add("missed asystole " + outcome.at(episode.start()));
      }
    }
    List<Span> ventricular = reference.rhythms("VF", "VFIB", "VFL", "VT");
    for (Episode alert : outcome.of(VENTRICULAR_FIBRILLATION)) {
      Span basis = new Span(alert.onsetSeconds(), alert.raisedSeconds());
      if (!basis.near(ventricular, SUPPORT_MARGIN_SECONDS)) {
        falseAlerts++;
        wrong.add("false VF " + outcome.at(basis.start()));
      }
    }
  }

  Map<String, Object> figures() {
    if (episodes + asystoles == 0) {
      return Map.of();
    }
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
        .percent("someone_told_in_15_s", told, episodes)
        .percent("blind_percent", blindHours, hours)
        .put("wrong", List.copyOf(wrong))
        .asMap();
  }

  /** An alert of asystole, or that the heart cannot be seen, also brings someone to look. */
  private static boolean toldOtherwise(Span episode, Outcome outcome) {
    return Stream.concat(outcome.of(ASYSTOLE).stream(), outcome.blind().stream())
        .anyMatch(
            alert ->
                alert.raisedSeconds() <= episode.start() + TOLD_SECONDS
                    && outcome.cleared(alert) >= episode.start());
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
