package dev.leadline.reports.holter;

import static dev.leadline.ecg.alerts.AlertType.Priority.HIGH;
import static dev.leadline.ecg.alerts.AlertType.Priority.LOW;
import static dev.leadline.ecg.alerts.AlertType.Priority.MEDIUM;
import static dev.leadline.reports.page.Html.tag;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.Quality.Grade;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.reports.holter.Periods.Period;
import dev.leadline.reports.page.Axis;
import dev.leadline.reports.page.Chart;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Svg;
import dev.leadline.reports.page.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Heart rate over time, and under it on the same axis the signal's quality and the alerts. */
final class TrendSection {
  private static final double LONGEST_BRIDGED_SECONDS = 2;
  private static final int LANE_HEIGHT = 10;
  private static final int LANE_PITCH = 26;
  private static final double WIDTH = Chart.FULL_WIDTH - Chart.LEFT - Chart.RIGHT;

  private final Summary summary;
  private final TimeScale time;
  private final List<Period> periods;
  private final double periodSeconds;

  TrendSection(Summary summary, Periods trend, TimeScale time) {
    this.summary = summary;
    this.time = time;
    periods = trend.until(summary.seconds());
    periodSeconds = trend.lengthSeconds();
  }

  Html html() {
    return Html.of(rate(), tag("div.together", lanes(), legend()));
  }

  private Html rate() {
    // At a slow rate a short period may hold no beat, which is no reason to break the line.
    int[] shown =
        IntStream.range(0, periods.size())
            .filter(
                i ->
                    hasRate(i)
                        || periodSeconds > LONGEST_BRIDGED_SECONDS
                        || !(hasRate(i - 1) || hasRate(i + 1)))
            .toArray();
    double[] seconds = IntStream.of(shown).mapToDouble(i -> (i + 0.5) * periodSeconds).toArray();
    double[] means = values(shown, Period::meanBpm);
    double[] lows = values(shown, Period::lowestBpm);
    double[] highs = values(shown, Period::highestBpm);
    Axis bpm = Axis.covering("Heart rate, bpm", means, lows, highs, new double[] {50, 100});
    Chart chart = new Chart(Chart.FULL_WIDTH, 180, time.axis(), bpm);
    if (hasBand()) {
      chart.band("", 0, seconds, lows, highs);
    }
    chart.line("", 0, seconds, means);
    return chart.html();
  }

  private boolean hasBand() {
    return periodSeconds >= 16;
  }

  private boolean hasRate(int i) {
    return i >= 0 && i < periods.size() && !Double.isNaN(periods.get(i).meanBpm());
  }

  private double[] values(int[] positions, ToDoubleFunction<Period> value) {
    return IntStream.of(positions).mapToObj(periods::get).mapToDouble(value).toArray();
  }

  private Html lanes() {
    Map<AlertType, List<Episode>> alerts = summary.episodesByType();
    List<Beat.Label> ectopic =
        List.of(Beat.Label.V, Beat.Label.S).stream()
            .filter(label -> summary.beats().getOrDefault(label, 0L) > 0)
            .toList();
    Svg svg = Svg.drawing(Chart.FULL_WIDTH, LANE_PITCH * (1 + ectopic.size() + alerts.size()) + 4);
    int row = 0;
    quality(svg, lane(svg, row++, "Signal quality"));
    for (Beat.Label label : ectopic) {
      int most = periods.stream().mapToInt(period -> period.beats(label)).max().orElse(1);
      String title =
          "%s beats (up to %d in %s)"
              .formatted(Words.capital(Words.name(label)), most, Words.duration(periodSeconds));
      double top = lane(svg, row++, title);
      bars(
          svg,
          label == Beat.Label.V ? "c1" : "c3",
          top,
          period ->
              period.beats(label) == 0 ? 0 : Math.max(0.15, (double) period.beats(label) / most));
    }
    for (Map.Entry<AlertType, List<Episode>> type : alerts.entrySet()) {
      double top = lane(svg, row++, Words.capital(Words.name(type.getKey())));
      // The more urgent are drawn last, so that no neighbour hides them.
      for (AlertType.Priority priority : List.of(LOW, MEDIUM, HIGH)) {
        episodes(svg, top, type.getValue().stream().filter(e -> e.priority() == priority).toList());
      }
    }
    return svg.html("Signal quality, early beats and alerts over time");
  }

  /** Draws an empty lane under its title, and returns its top. */
  private static double lane(Svg svg, int row, String title) {
    double top = (row + 1.0) * LANE_PITCH - LANE_HEIGHT;
    svg.text("", Chart.LEFT, top - 3, title);
    svg.rect("lane", Chart.LEFT, top, WIDTH, LANE_HEIGHT);
    return top;
  }

  /** Stacks the grades by drawing the tallest sum first. */
  private void quality(Svg svg, double top) {
    svg.rect("block missing", Chart.LEFT, top, WIDTH, LANE_HEIGHT);
    List<Grade> grades = List.of(Grade.values());
    for (int count = grades.size(); count > 0; count--) {
      List<Grade> stacked = grades.subList(0, count);
      Period last = periods.get(periods.size() - 1);
      double lastSeconds =
          Math.max(1, Math.floor(summary.seconds() - (periods.size() - 1) * periodSeconds));
      bars(
          svg,
          grades.get(count - 1).name().toLowerCase(Locale.ROOT),
          top,
          period ->
              stacked.stream().mapToInt(period::seconds).sum()
                  / (period.equals(last) ? lastSeconds : periodSeconds));
    }
  }

  /** Draws each period's bar, from 0 to 1 high, as one outline. */
  private void bars(Svg svg, String colour, double top, ToDoubleFunction<Period> share) {
    List<double[]> corners = new ArrayList<>();
    double base = top + LANE_HEIGHT;
    double level = base;
    for (int i = 0; i <= periods.size(); i++) {
      double next =
          i == periods.size()
              ? base
              : base - LANE_HEIGHT * Math.min(1, share.applyAsDouble(periods.get(i)));
      if (next != level) {
        corners.add(new double[] {across(i * periodSeconds), level});
        corners.add(new double[] {across(i * periodSeconds), next});
      }
      level = next;
    }
    svg.path(
        "block " + colour,
        corners.stream().mapToDouble(corner -> corner[0]).toArray(),
        corners.stream().mapToDouble(corner -> corner[1]).toArray());
  }

  private void episodes(Svg svg, double top, List<Episode> episodes) {
    double drawnUntil = 0;
    for (Episode episode : episodes) {
      double from = across(episode.onsetSeconds());
      double to =
          Math.max(from + 1.5, across(episode.onsetSeconds() + summary.lengthSeconds(episode)));
      if (to > drawnUntil + 0.5) {
        svg.rect(
            "block " + AlertSection.name(episode.priority()), from, top, to - from, LANE_HEIGHT);
        drawnUntil = to;
      }
    }
  }

  private double across(double seconds) {
    return Chart.LEFT + WIDTH * Math.min(1, seconds / summary.seconds());
  }

  private Html legend() {
    return tag(
        "p.legend.under",
        List.of("good", "usable", "unusable", "missing").stream()
            .map(grade -> tag("span", tag("i." + grade), grade))
            .toList(),
        "The line is the mean rate of each "
            + Words.duration(periodSeconds)
            + (hasBand() ? ", and the band its range." : "."));
  }
}
