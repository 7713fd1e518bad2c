package dev.leadline.reports.holter;

import static dev.leadline.reports.page.Html.tag;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.reports.holter.ReportStrips.ReportStrip;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Each alert with its strip, the most urgent type first. */
final class AlertSection {
  /** Some forty printed pages. Past that, each type shows its most urgent and longest. */
  private static final int MOST_STRIPS = 120;

  private static final double LEAD_IN_SECONDS = 2;

  private final Summary summary;
  private final TimeScale time;
  private final Map<AlertType, List<Episode>> byType;
  private final Map<Episode, ReportStrip> shown = new LinkedHashMap<>();

  AlertSection(Summary summary, TimeScale time, ReportStrips strips, List<Integer> leads) {
    this.summary = summary;
    this.time = time;
    byType = summary.episodesByType();
    int perType = stripsPerType();
    for (List<Episode> episodes : byType.values()) {
      episodes.stream()
          .sorted(
              Comparator.comparing(Episode::priority)
                  .thenComparing(Comparator.comparingDouble(summary::lengthSeconds).reversed()))
          .limit(perType)
          .forEach(e -> shown.put(e, strips.within(e.onsetSeconds() - LEAD_IN_SECONDS, leads)));
    }
  }

  private int stripsPerType() {
    int perType = MOST_STRIPS;
    while (strips(perType) > MOST_STRIPS) {
      perType--;
    }
    return perType;
  }

  private int strips(int perType) {
    return byType.values().stream().mapToInt(episodes -> Math.min(perType, episodes.size())).sum();
  }

  static String name(AlertType.Priority priority) {
    return priority.name().toLowerCase(Locale.ROOT);
  }

  /** Names a type, with the highest priority that its episodes reached. */
  static Html heading(AlertType type, List<Episode> episodes) {
    return Html.of(badge(Summary.highest(episodes)), tag("b", Words.capital(Words.name(type))));
  }

  private static Html badge(AlertType.Priority priority) {
    return tag("span.badge." + name(priority), name(priority));
  }

  Html html(EcgPaper paper) {
    List<Html> parts = new ArrayList<>();
    parts.add(Html.note("The blue line marks where the condition began. ", EcgPaper.EXPLANATION));
    byType.forEach(
        (type, episodes) -> {
          List<Episode> drawn = episodes.stream().filter(shown::containsKey).toList();
          boolean mixed = episodes.stream().map(Episode::priority).distinct().count() > 1;
          String count =
              drawn.size() == episodes.size()
                  ? Words.count(episodes.size(), "episode")
                  : "the %d %s of %s; alerts.csv lists them all"
                      .formatted(
                          drawn.size(),
                          mixed ? "most urgent" : "longest",
                          Words.count(episodes.size(), "episode"));
          parts.add(tag("h3", heading(type, episodes), tag("span.note", " · ", count)));
          drawn.forEach(episode -> parts.add(figure(episode, mixed, paper)));
        });
    return Html.of(parts);
  }

  private Html figure(Episode episode, boolean withBadge, EcgPaper paper) {
    String length = Words.duration(summary.lengthSeconds(episode));
    return Html.figure(
        Html.of(
            withBadge ? badge(episode.priority()) : Html.EMPTY,
            tag(
                "b",
                Words.capital(Words.name(episode.type())),
                " at ",
                time.moment(episode.onsetSeconds())),
            episode.active()
                ? ", until the recording ends " + length + " later. "
                : ", for " + length + ". ",
            episode.evidence().message()),
        paper.draw(Objects.requireNonNull(shown.get(episode)), episode.onsetSeconds()));
  }
}
