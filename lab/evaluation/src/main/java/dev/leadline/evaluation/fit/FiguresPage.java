package dev.leadline.evaluation.fit;

import static dev.leadline.evaluation.alerts.AlertMeasures.POOLED;
import static dev.leadline.evaluation.fit.CrossValidation.View.ALL_LEADS;
import static dev.leadline.evaluation.fit.CrossValidation.View.BUSY_ARM;
import static dev.leadline.evaluation.fit.CrossValidation.View.FIRST_LEAD;
import static dev.leadline.evaluation.fit.CrossValidation.View.RESTING_ARM;

import dev.leadline.evaluation.ScoreTables;
import dev.leadline.evaluation.fit.CrossValidation.Trial;
import dev.leadline.evaluation.fit.CrossValidation.View;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lays the cross-validated figures out as a page of the manual. */
final class FiguresPage {
  private static final String INTRODUCTION =
      """
      # Figures for new patients

      `ecg/fit-rhythm` writes this page in the same run that writes the engine's weights. Do not edit it.

      The subjects of every data set are dealt into three folds. Each record is scored by networks that were fitted on the other two
      folds, while the built-in networks are fitted on all three. [Accuracy](accuracy.md) defines the measures and the stand-in arm,
      and says what these figures do not hold out. Figures are percentages unless they are counts or name another unit.
      """;

  /** A table has a line for each of its trials and each of the measure's rows. */
  private record Section(
      String title, String measure, List<Trial> trials, List<String> rows, List<String> columns) {}

  private static final List<Section> SECTIONS =
      List.of(
          new Section(
              "Bedside alarms",
              "bedside",
              trials("bedside-alarms", ALL_LEADS, FIRST_LEAD),
              List.of("asystole", "bradycardia", "tachycardia", "ventricular_flutter_fib", POOLED),
              List.of("true_kept", "false_rejected", "challenge_score")),
          pooled(
              "Bedside alarms for ventricular tachycardia",
              "vt",
              trials("vt-alarms", ALL_LEADS, FIRST_LEAD),
              "true_kept false_rejected challenge_score"),
          pooled(
              "Ventricular fibrillation and asystole",
              "vf",
              trials("vfdb", View.values()),
              "episodes se within_10_s someone_told_in_15_s false_vf_per_hour asystoles asystole_se"),
          pooled(
              "False asystole, VF and VT alerts",
              "false-alarms",
              holters(),
              "false per_day blind_percent"),
          pooled("Pauses", "pauses", trials("mitdb", ALL_LEADS, FIRST_LEAD), "pauses missed false"),
          new Section(
              "Rates and ectopy",
              "episodes",
              both(trials("mitdb", ALL_LEADS), trials("svdb", FIRST_LEAD)),
              words(
                  "EXTREME_BRADYCARDIA BRADYCARDIA EXTREME_TACHYCARDIA TACHYCARDIA"
                      + " VENTRICULAR_TACHYCARDIA PVC_RUN BIGEMINY TRIGEMINY FREQUENT_PVCS"),
              words("episodes se alerts ppv")),
          pooled(
              "Time in atrial fibrillation",
              "af",
              both(trials("mitdb", ALL_LEADS, FIRST_LEAD), trials("cpsc2021", ALL_LEADS)),
              "se ppv"),
          pooled(
              "Hand-held strips in atrial fibrillation",
              "af-short",
              trials("af-short", ALL_LEADS),
              "se ppv f1"),
          pooled(
              "Strips of 10 s called atrial fibrillation, by their rhythm",
              "rhythms",
              trials("chapman", FIRST_LEAD),
              "af flutter sinus"),
          pooled(
              "Exercise",
              "exercise",
              trials("exercise", ALL_LEADS),
              "lethal af unreadable_called_unusable readable_called_unusable"),
          pooled(
              "Leads graded as a whole",
              "lead-quality",
              trials("lead-quality", ALL_LEADS),
              "unacceptable_rejected acceptable_rejected"),
          pooled("Beats", "beats", holters(), "qrs_se qrs_ppv qrs_f1 v_se v_ppv s_se s_ppv"));

  private final Map<Trial, ScoreTables> scores = new HashMap<>();

  /** Returns the trials that the page shows, each once. */
  static List<Trial> trials() {
    return SECTIONS.stream().flatMap(section -> section.trials.stream()).distinct().toList();
  }

  void add(Trial trial, ScoreTables tables) {
    scores.put(trial, tables);
  }

  String markdown() {
    StringBuilder page = new StringBuilder(INTRODUCTION);
    for (Section section : SECTIONS) {
      List<String> lines = new ArrayList<>();
      for (Trial trial : section.trials) {
        for (String row : section.rows) {
          addLine(section, trial, row, lines);
        }
      }
      if (!lines.isEmpty()) {
        page.append("\n## ").append(section.title).append("\n\n| Data | `");
        page.append(String.join("` | `", section.columns)).append("` |\n|---|");
        page.append("--:|".repeat(section.columns.size())).append('\n');
        lines.forEach(line -> page.append(line).append('\n'));
      }
    }
    return page.toString();
  }

  private void addLine(Section section, Trial trial, String row, List<String> lines) {
    ScoreTables tables = scores.get(trial);
    if (tables == null) {
      return;
    }
    List<String> cells =
        section.columns.stream()
            .map(name -> cell(tables.number(section.measure, row, name)))
            .toList();
    if (!cells.stream().allMatch("-"::equals)) {
      String part = row.equals(POOLED) ? "" : ": `" + row + "`";
      lines.add(
          "| %s, %s%s | %s |"
              .formatted(trial.set(), trial.view().title, part, String.join(" | ", cells)));
    }
  }

  private static String cell(double figure) {
    return Double.isFinite(figure)
        ? BigDecimal.valueOf(figure)
            .setScale(2, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString()
        : "-";
  }

  private static Section pooled(String title, String measure, List<Trial> trials, String columns) {
    return new Section(title, measure, trials, List.of(POOLED), words(columns));
  }

  private static List<Trial> holters() {
    return both(
        both(trials("mitdb", ALL_LEADS, FIRST_LEAD), trials("nstdb", ALL_LEADS)),
        trials("svdb", FIRST_LEAD, RESTING_ARM, BUSY_ARM));
  }

  private static List<Trial> trials(String set, View... views) {
    return Stream.of(views).map(view -> new Trial(set, view)).toList();
  }

  private static List<Trial> both(List<Trial> some, List<Trial> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
