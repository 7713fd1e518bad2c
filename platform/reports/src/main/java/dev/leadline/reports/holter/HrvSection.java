package dev.leadline.reports.holter;

import static dev.leadline.reports.page.Html.tag;

import dev.leadline.reports.holter.Tachogram.Point;
import dev.leadline.reports.page.Axis;
import dev.leadline.reports.page.Chart;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Heart-rate variability: the figures, a tachogram, a Poincaré plot and the spectrum. */
record HrvSection(Summary summary, Tachogram tachogram, Spectrum spectrum, TimeScale time) {
  private static final double STANDARD_WINDOW_SECONDS = 300;
  private static final double LONGEST_PLOTTED_MS = 3000;
  private static final int MOST_JOINED_POINTS = 400;
  private static final int PLOT_HEIGHT = 270;

  Html html() {
    if (summary.hrv().intervals() < 2) {
      return tag("p", "There are too few normal beats in a row to measure variability.");
    }
    return Html.of(
        tag("div.together", tag("p", remarks()), figures()),
        tag("figure", intervals()),
        Html.columns(poincare(), density()));
  }

  private String remarks() {
    String text =
        "From %s between two normal beats, in usable signal and never across a gap."
            .formatted(Words.count(summary.hrv().intervals(), "interval"));
    if (summary.seconds() < STANDARD_WINDOW_SECONDS) {
      text += " The recording is shorter than the usual 5 minutes, so these figures are rough.";
    }
    if (summary.afBurdenPercent() > 0) {
      text += " Intervals in atrial fibrillation are among them, and raise the figures.";
    }
    return text;
  }

  private Html figures() {
    Summary.Variability hrv = summary.hrv();
    return tag(
        "div.tiles.small",
        Overview.tile(Words.number(hrv.meanMs(), 0), "mean NN, ms"),
        Overview.tile(Words.number(hrv.sdnnMs(), 0), "SDNN, ms"),
        Overview.tile(Words.number(hrv.rmssdMs(), 0), "RMSSD, ms"),
        Overview.tile(Words.percent(hrv.pnn50Percent()), "pNN50"),
        Overview.tile(Words.number(hrv.lfMs2(), 0), "LF, ms²"),
        Overview.tile(Words.number(hrv.hfMs2(), 0), "HF, ms²"),
        Overview.tile(Words.number(hrv.lfMs2() / hrv.hfMs2(), 2), "LF/HF"));
  }

  private Html intervals() {
    double[] seconds = values(Point::endSeconds);
    double[] normal = values(p -> p.normal() ? p.ms() : Double.NaN);
    double[] other = values(p -> p.normal() ? Double.NaN : Math.min(LONGEST_PLOTTED_MS, p.ms()));
    String title =
        "Tachogram: interval, ms"
            + (tachogram.stride() > 1 ? " (one in " + tachogram.stride() + " is shown)" : "");
    Chart chart =
        new Chart(Chart.FULL_WIDTH, 190, time.axis(), Axis.covering(title, normal, other));
    if (Arrays.stream(other).anyMatch(Double::isFinite)) {
      chart.points("left out: beside an ectopic, missed or extra beat", 1, seconds, other);
    }
    chart.points("normal to normal", 0, seconds, normal);
    if (seconds.length <= MOST_JOINED_POINTS) {
      // A point that has no normal one just before it lifts the pen first.
      List<Point> points = tachogram.points();
      int[] pen =
          IntStream.range(0, 2 * points.size())
              .filter(i -> i % 2 == 1 || Float.isNaN(points.get(i / 2).previousMs()))
              .toArray();
      chart.line(
          "",
          0,
          IntStream.of(pen).mapToDouble(i -> seconds[i / 2]).toArray(),
          IntStream.of(pen).mapToDouble(i -> i % 2 == 1 ? normal[i / 2] : Double.NaN).toArray());
    }
    return chart.html();
  }

  private Html poincare() {
    double[] before = values(Point::previousMs);
    double[] after = values(p -> Float.isNaN(p.previousMs()) ? Double.NaN : p.ms());
    Axis x = Axis.covering("Interval, ms", before, after);
    Chart chart =
        new Chart(
            Chart.HALF_WIDTH,
            PLOT_HEIGHT,
            x,
            Axis.of("Poincaré plot: next interval, ms", x.low(), x.high()));
    double[] diagonal = {x.low(), x.high()};
    chart.line("", 7, diagonal, diagonal);
    chart.points("", 0, before, after);
    double sd1 = summary.hrv().rmssdMs() / Math.sqrt(2);
    double sd2 = Math.sqrt(2 * Math.pow(summary.hrv().sdnnMs(), 2) - sd1 * sd1);
    return Html.of(
        chart.html(),
        tag(
            "p.legend.under",
            "SD1 (across the line) ",
            Words.amount(sd1, 0, "ms"),
            ", SD2 (along it) ",
            Words.amount(sd2, 0, "ms"),
            "."));
  }

  private Html density() {
    if (spectrum.windows() == 0) {
      return tag(
          "p.absent",
          "A spectrum needs 2 minutes of mostly normal beats, and this recording has no such stretch.");
    }
    double[] hertz = spectrum.hertz();
    // The slowest changes would dwarf the bands, so the plot starts just below those.
    double[] density = spectrum.density();
    Arrays.setAll(density, i -> hertz[i] < Spectrum.LF_FROM_HZ * 0.75 ? Double.NaN : density[i]);
    Chart chart =
        new Chart(
            Chart.HALF_WIDTH,
            PLOT_HEIGHT,
            Axis.of("Frequency, Hz", 0, 0.5),
            Axis.covering("Spectrum: ms² per Hz", density, new double[] {0}));
    shade(chart, "LF", 1, Spectrum.LF_FROM_HZ, Spectrum.HF_FROM_HZ);
    shade(chart, "HF", 2, Spectrum.HF_FROM_HZ, Spectrum.HF_TO_HZ);
    chart.line("", 0, hertz, density);
    return Html.of(
        chart.html(),
        tag(
            "p.legend.under",
            "Lomb-Scargle, mean of ",
            Words.count(spectrum.windows(), "window"),
            " of up to 5 min."));
  }

  private static void shade(Chart chart, String name, int colour, double fromHz, double toHz) {
    double top = Double.MAX_VALUE;
    chart.band("", colour, new double[] {fromHz, toHz}, new double[2], new double[] {top, top});
    chart.label((fromHz + toHz) / 2, name);
  }

  private double[] values(ToDoubleFunction<Point> value) {
    return tachogram.points().stream().mapToDouble(value).toArray();
  }
}
