package dev.leadline.reports.results;

import dev.leadline.recordings.source.Text;
import dev.leadline.reports.holter.Summary;
import dev.leadline.reports.page.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The few lines that the terminal gets for a recording. */
public final class TerminalSummary {
  private TerminalSummary() {}

  public static List<String> lines(Summary summary, Path folder) {
    Summary.Source source = summary.source();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s: %s at %s Hz (%s), %s usable"
            .formatted(
                source.name(),
                Words.duration(summary.seconds()),
                Words.plain(source.rateHz()),
                String.join(", ", source.leads()),
                Words.percent(summary.usablePercent())));
    lines.add("  Beats    " + beats(summary));
    lines.add("  Figures  " + figures(summary));
    lines.add("  Alerts   " + alerts(summary));
    source.notes().forEach(note -> lines.add("  Note     " + note));
    Path report = folder.resolve(ResultFolder.REPORT);
    lines.add(Files.exists(report) ? "  Report   " + report : "  Results  " + folder);
    return lines.stream().map(Text::oneLine).toList();
  }

  private static String beats(Summary summary) {
    if (summary.beatCount() == 0) {
      return "none found";
    }
    return summary.beats().entrySet().stream()
        .filter(count -> count.getValue() > 0)
        .map(count -> Words.number((double) count.getValue(), 0) + " " + count.getKey())
        .collect(
            Collectors.joining(", ", Words.number((double) summary.beatCount(), 0) + " (", ")"));
  }

  private static String figures(Summary summary) {
    List<String> known = new ArrayList<>();
    if (!Double.isNaN(summary.heartRateBpm())) {
      known.add("mean rate " + Words.number(summary.heartRateBpm(), 0) + " bpm");
    }
    if (!Double.isNaN(summary.afBurdenPercent())) {
      known.add("AF burden " + Words.percent(summary.afBurdenPercent()));
    }
    if (!Double.isNaN(summary.hrv().rmssdMs())) {
      known.add("SDNN " + Words.number(summary.hrv().sdnnMs(), 0) + " ms");
      known.add("RMSSD " + Words.number(summary.hrv().rmssdMs(), 0) + " ms");
    }
    return known.isEmpty() ? "too few usable beats" : String.join(", ", known);
  }

  private static String alerts(Summary summary) {
    if (summary.episodes().isEmpty()) {
      return "none";
    }
    return summary.episodesByType().entrySet().stream()
        .map(type -> Summary.tally(type.getKey(), type.getValue()))
        .collect(Collectors.joining(", "));
  }
}
