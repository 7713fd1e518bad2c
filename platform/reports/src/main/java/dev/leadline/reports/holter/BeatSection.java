package dev.leadline.reports.holter;

import static dev.leadline.reports.page.Html.tag;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Quality.Grade;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.reports.holter.Periods.Period;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The counts of beats, the extremes of rate, atrial fibrillation, and the table by hour or day. */
record BeatSection(Summary summary, ReportDetails details, TimeScale time) {
  private static final int FEWEST_HOURS_LISTED = 2;
  private static final int MOST_HOURS_LISTED = 50;

  Html html() {
    return Html.of(Html.columns(counts(), rhythm()), byPeriod());
  }

  private Html counts() {
    List<List<String>> rows = new ArrayList<>();
    summary
        .beats()
        .forEach(
            (label, count) ->
                rows.add(
                    List.of(
                        Words.capital(Words.name(label)) + " (" + label + ")",
                        Words.number((double) count, 0),
                        Words.percent(100.0 * count / summary.beatCount()))));
    rows.add(List.of("All", Words.number((double) summary.beatCount(), 0), ""));
    return Html.table(List.of("Beats", "Count", "Share"), rows);
  }

  private Html rhythm() {
    RateExtremes extremes = details.extremes;
    List<Episode> fibrillation = fibrillation();
    return Html.table(
        List.of("Rate and rhythm", "", "At"),
        List.of(
            row("Lowest rate over 8 beats", extremes.slowestBpm(), 0, "bpm"),
            row("Highest rate over 8 beats", extremes.fastestBpm(), 0, "bpm"),
            row("Longest interval", extremes.longestSeconds(), 2, "s"),
            List.of("AF burden, of usable time", Words.percent(summary.afBurdenPercent()), ""),
            List.of("AF episodes", Words.number(fibrillation.size(), 0), ""),
            fibrillation.stream()
                .max(Comparator.comparingDouble(summary::lengthSeconds))
                .map(
                    e ->
                        List.of(
                            "Longest AF episode",
                            Words.duration(summary.lengthSeconds(e)),
                            time.moment(e.onsetSeconds())))
                .orElse(List.of("Longest AF episode", Words.UNKNOWN, ""))));
  }

  private List<String> row(String name, RateExtremes.Moment moment, int decimals, String unit) {
    return List.of(
        name,
        Words.amount(moment.value(), decimals, unit),
        moment.known() ? time.moment(moment.seconds()) : "");
  }

  private List<Episode> fibrillation() {
    return summary.episodesByType().getOrDefault(AlertType.ATRIAL_FIBRILLATION, List.of());
  }

  private Html byPeriod() {
    if (summary.seconds() < FEWEST_HOURS_LISTED * ReportDetails.HOUR_SECONDS) {
      return Html.EMPTY;
    }
    List<Period> hours = details.hours.until(summary.seconds() + details.hourPhaseSeconds);
    int hoursPerRow = hours.size() > MOST_HOURS_LISTED ? 24 : 1;
    List<List<String>> rows = new ArrayList<>();
    for (int first = 0; first < hours.size(); first += hoursPerRow) {
      Period period = new Period();
      hours.subList(first, Math.min(hours.size(), first + hoursPerRow)).forEach(period::add);
      double from = first * ReportDetails.HOUR_SECONDS - details.hourPhaseSeconds;
      double to = Math.min(summary.seconds(), from + hoursPerRow * ReportDetails.HOUR_SECONDS);
      rows.add(row(period, Math.max(0, from), to));
    }
    List<String> headings =
        List.of(
            "From",
            "Usable",
            "Beats",
            "Lowest bpm",
            "Mean bpm",
            "Highest bpm",
            "V",
            "S",
            "AF min",
            "Rhythm alerts");
    return Html.of(
        tag("h3", hoursPerRow == 1 ? "Hour by hour" : "Day by day"),
        tag("div.dense", Html.table(headings, rows)));
  }

  private List<String> row(Period period, double from, double to) {
    double usable = period.seconds(Grade.GOOD) + period.seconds(Grade.USABLE);
    double afSeconds =
        fibrillation().stream()
            .mapToDouble(
                e ->
                    Math.min(to, e.onsetSeconds() + summary.lengthSeconds(e))
                        - Math.max(from, e.onsetSeconds()))
            .filter(overlap -> overlap > 0)
            .sum();
    long alerts =
        summary.episodes().stream()
            .filter(e -> !e.type().technical() && e.onsetSeconds() >= from && e.onsetSeconds() < to)
            .count();
    return List.of(
        time.minute(from),
        Words.percent(Math.min(100, 100 * usable / (to - from))),
        Words.number(period.beats(), 0),
        Words.number(period.lowestBpm(), 0),
        Words.number(period.meanBpm(), 0),
        Words.number(period.highestBpm(), 0),
        Words.number(period.beats(Beat.Label.V), 0),
        Words.number(period.beats(Beat.Label.S), 0),
        Words.number(afSeconds / 60, 0),
        Words.number((double) alerts, 0));
  }
}
