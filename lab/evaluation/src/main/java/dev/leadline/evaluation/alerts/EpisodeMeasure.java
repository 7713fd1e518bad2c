package dev.leadline.evaluation.alerts;

import static dev.leadline.ecg.alerts.AlertType.ASYSTOLE;
import static dev.leadline.ecg.alerts.AlertType.BIGEMINY;
import static dev.leadline.ecg.alerts.AlertType.BRADYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.EXTREME_BRADYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.EXTREME_TACHYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.FREQUENT_PVCS;
import static dev.leadline.ecg.alerts.AlertType.PVC_RUN;
import static dev.leadline.ecg.alerts.AlertType.TACHYCARDIA;
import static dev.leadline.ecg.alerts.AlertType.TRIGEMINY;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_FIBRILLATION;
import static dev.leadline.ecg.alerts.AlertType.VENTRICULAR_TACHYCARDIA;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.limits.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Episode sensitivity and positive predictivity of the rate and ectopy alerts. */
final class EpisodeMeasure {
  private static final double MARGIN_SECONDS = 2;

  private final Limits limits;
  private final List<Tally> tallies =
      List.of(
          new Tally(BRADYCARDIA, EXTREME_BRADYCARDIA, ASYSTOLE),
          new Tally(
              TACHYCARDIA, EXTREME_TACHYCARDIA, VENTRICULAR_TACHYCARDIA, VENTRICULAR_FIBRILLATION),
          new Tally(EXTREME_BRADYCARDIA, ASYSTOLE),
          new Tally(EXTREME_TACHYCARDIA, VENTRICULAR_TACHYCARDIA, VENTRICULAR_FIBRILLATION),
          new Tally(PVC_RUN, VENTRICULAR_TACHYCARDIA, VENTRICULAR_FIBRILLATION),
          new Tally(VENTRICULAR_TACHYCARDIA, VENTRICULAR_FIBRILLATION),
          new Tally(BIGEMINY, PVC_RUN, VENTRICULAR_TACHYCARDIA, VENTRICULAR_FIBRILLATION),
          new Tally(
              TRIGEMINY, BIGEMINY, PVC_RUN, VENTRICULAR_TACHYCARDIA, VENTRICULAR_FIBRILLATION),
          new Tally(
              FREQUENT_PVCS,
              TRIGEMINY,
              BIGEMINY,
              PVC_RUN,
              VENTRICULAR_TACHYCARDIA,
              VENTRICULAR_FIBRILLATION));

  EpisodeMeasure(Limits limits) {
    this.limits = limits;
  }

  /** A fusion beat may be taken either way: it makes no alert due, but may support one. */
  void add(Outcome outcome, RhythmReference reference) {
    BeatConditions strict = new BeatConditions(reference, limits, Set.of(Label.V));
    BeatConditions lenient = new BeatConditions(reference, limits, Set.of(Label.V, Label.F));
    for (Tally tally : tallies) {
      List<Span> due = strict.episodes(tally.type);
      List<Span> support = new ArrayList<>(due);
      support.addAll(lenient.episodes(tally.type));
      tally.countEpisodes(outcome, due);
      tally.countAlerts(outcome, support, reference.flutter());
    }
  }

  /** Returns a row for each type that had an episode or an alert. */
  Map<String, Map<String, Object>> rows() {
    Map<String, Map<String, Object>> rows = new LinkedHashMap<>();
    for (Tally tally : tallies) {
      if (tally.episodes + tally.alerts > 0) {
        rows.put(tally.type.name(), tally.figures());
      }
    }
    return rows;
  }

  private static final class Tally {
    private final AlertType type;
    private final AlertType[] graver;
    private final List<String> wrong = new ArrayList<>();
    private int episodes;
    private int caught;
    private int alerts;
    private int supported;

    Tally(AlertType type, AlertType... graver) {
      this.type = type;
      this.graver = graver;
    }

    void countEpisodes(Outcome outcome, List<Span> due) {
      List<Span> own = outcome.spans(type);
      List<Span> covering = outcome.spans(graver);
      for (Span episode : due) {
        episodes++;
        if (episode.near(own, MARGIN_SECONDS) || episode.near(covering, 0)) {
          caught++;
        } else {
          wrong.add("missed " + outcome.at(episode.start()));
        }
      }
    }

    void countAlerts(Outcome outcome, List<Span> support, List<Span> flutter) {
      for (Span alert : outcome.spans(type)) {
        if (alert.near(support, MARGIN_SECONDS)) {
          alerts++;
          supported++;
        } else if (!alert.near(flutter, MARGIN_SECONDS)) {
          alerts++;
          wrong.add("false " + outcome.at(alert.start()));
        }
      }
    }

    Map<String, Object> figures() {
      return new Figures()
          .put("episodes", episodes)
          .percentIfAny("se", caught, episodes)
          .put("alerts", alerts)
          .percentIfAny("ppv", supported, alerts)
          .put("wrong", List.copyOf(wrong))
          .asMap();
    }
  }
}
