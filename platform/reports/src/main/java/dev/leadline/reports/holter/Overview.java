package dev.leadline.reports.holter;

import static dev.leadline.reports.page.Html.tag;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The top of the report: the main figures, and what they mean in plain words. */
record Overview(Summary summary, RateExtremes extremes, TimeScale time) {
  private static final double LEAST_TRUSTED_PERCENT = 80;
  private static final Map<AlertType, String> MEANINGS =
      Map.ofEntries(
          Map.entry(AlertType.ASYSTOLE, "no heartbeat"),
          Map.entry(AlertType.VENTRICULAR_FIBRILLATION, "chaotic activity without beats"),
          Map.entry(AlertType.VENTRICULAR_TACHYCARDIA, "a fast run of ventricular beats"),
          Map.entry(AlertType.EXTREME_BRADYCARDIA, "a very slow rate"),
          Map.entry(AlertType.EXTREME_TACHYCARDIA, "a very fast rate"),
          Map.entry(AlertType.BRADYCARDIA, "a slow rate"),
          Map.entry(AlertType.TACHYCARDIA, "a fast rate"),
          Map.entry(AlertType.ATRIAL_FIBRILLATION, "an irregular rhythm from the atria"),
          Map.entry(AlertType.PAUSE, "a long wait for a beat"),
          Map.entry(AlertType.PVC_RUN, "several ventricular beats in a row"),
          Map.entry(AlertType.BIGEMINY, "every second beat ventricular"),
          Map.entry(AlertType.TRIGEMINY, "every third beat ventricular"),
          Map.entry(AlertType.FREQUENT_PVCS, "many early ventricular beats"));

  Html html() {
    List<Html> findings =
        summary.episodesByType().entrySet().stream()
            .filter(type -> !type.getKey().technical())
            .map(type -> finding(type.getKey(), type.getValue()))
            .toList();
    return Html.of(
        tiles(),
        tag(
            "p",
            rate(),
            " ",
            ectopy(),
            " ",
            findings.isEmpty() ? noFindings() : "The analysis flagged:"),
        findings.isEmpty() ? Html.EMPTY : tag("ul.findings", findings),
        tag(summary.usablePercent() < LEAST_TRUSTED_PERCENT ? "p.warning" : "p", signal()),
        summary.source().notes().isEmpty()
            ? Html.EMPTY
            : tag(
                "div.warning",
                tag("b", "About this file"),
                tag("ul", summary.source().notes().stream().map(note -> tag("li", note)).toList())),
        Html.note(
            "This is an automatic analysis, not a diagnosis. Check each finding against its strip. ",
            time.explanation()));
  }

  private Html tiles() {
    String range =
        extremes.slowestBpm().known()
            ? bpm(extremes.slowestBpm()) + "–" + bpm(extremes.fastestBpm())
            : Words.UNKNOWN;
    return tag(
        "div.tiles",
        tile(Words.number(summary.heartRateBpm(), 0), "mean rate, bpm"),
        tile(range, "range, bpm"),
        tile(Words.number((double) summary.beatCount(), 0), "beats"),
        tile(Words.percent(summary.afBurdenPercent()), "AF burden"),
        tile(Words.number((double) count(type -> !type.technical()), 0), "rhythm alerts"),
        tile(Words.percent(summary.usablePercent()), "usable signal"));
  }

  static Html tile(String value, String label) {
    return tag("div", tag("b", value), label);
  }

  private String rate() {
    String length = Words.duration(summary.seconds());
    if (summary.beatCount() == 0) {
      return "No heartbeat was found in the " + length + " of this recording.";
    }
    String beats =
        "In " + length + ", the analysis found " + Words.count(summary.beatCount(), "beat");
    if (Double.isNaN(summary.heartRateBpm())) {
      return beats + ", too few in usable signal to give a heart rate.";
    }
    String mean = beats + " at a mean of " + Words.number(summary.heartRateBpm(), 0) + " a minute";
    if (!extremes.slowestBpm().known()
        || bpm(extremes.slowestBpm()).equals(bpm(extremes.fastestBpm()))) {
      return mean + ".";
    }
    return "%s. The rate was lowest at %s (%s) and highest at %s (%s)."
        .formatted(
            mean,
            time.moment(extremes.slowestBpm().seconds()),
            bpm(extremes.slowestBpm()),
            time.moment(extremes.fastestBpm().seconds()),
            bpm(extremes.fastestBpm()));
  }

  private String ectopy() {
    List<String> kinds = new ArrayList<>();
    for (Beat.Label label : List.of(Beat.Label.V, Beat.Label.S, Beat.Label.F, Beat.Label.Q)) {
      long count = summary.beats().getOrDefault(label, 0L);
      if (count > 0) {
        String share = Words.percent(100.0 * count / summary.beatCount());
        kinds.add(
            "%s (%s) %s %s"
                .formatted(
                    Words.number((double) count, 0),
                    share,
                    count == 1 ? "was" : "were",
                    Words.name(label)));
      }
    }
    if (kinds.isEmpty()) {
      return summary.beatCount() == 0 ? "" : "All beats looked normal.";
    }
    return "Of the beats, " + Words.list(kinds) + ".";
  }

  private String noFindings() {
    return summary.usableSeconds() == 0 || summary.beatCount() == 0
        ? "Nothing can be said about the rhythm."
        : "No rhythm alert was raised.";
  }

  private Html finding(AlertType type, List<Episode> episodes) {
    double total = episodes.stream().mapToDouble(summary::lengthSeconds).sum();
    double longest = episodes.stream().mapToDouble(summary::lengthSeconds).max().orElse(0);
    String when =
        episodes.size() == 1
            ? "once, at %s, for %s"
                .formatted(time.moment(episodes.get(0).onsetSeconds()), Words.duration(total))
            : "%s, %s in all, the longest %s"
                .formatted(
                    Words.count(episodes.size(), "time"),
                    Words.duration(total),
                    Words.duration(longest));
    String meaning = MEANINGS.containsKey(type) ? " (" + MEANINGS.get(type) + ")" : "";
    return tag("li", AlertSection.heading(type, episodes), meaning, ": ", when, ".");
  }

  private String signal() {
    double unusable = summary.seconds() - summary.usableSeconds();
    List<String> troubles =
        summary.episodesByType().entrySet().stream()
            .filter(type -> type.getKey().technical())
            .map(type -> Summary.tally(type.getKey(), type.getValue()))
            .toList();
    String usable =
        unusable < 1
            ? "The signal was usable throughout."
            : "For %s the signal was missing or unusable, so events in that time may have been missed."
                .formatted(Words.duration(unusable));
    return usable + (troubles.isEmpty() ? "" : " Signal alerts: " + Words.list(troubles) + ".");
  }

  private long count(Predicate<AlertType> wanted) {
    return summary.episodes().stream().map(Episode::type).filter(wanted).count();
  }

  private static String bpm(RateExtremes.Moment moment) {
    return Words.number(moment.value(), 0);
  }
}
