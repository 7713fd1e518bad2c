package dev.leadline.reports.torso;

import static dev.leadline.reports.torso.ModelComparison.numbers;
import static dev.leadline.torso.study.Displacement.POSITIONS;

import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.ecg.compare.SegmentCoefficients;
import dev.leadline.reports.page.Axis;
import dev.leadline.reports.page.Chart;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Page;
import dev.leadline.reports.page.Words;
import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.source.BidomainHeart;
import dev.leadline.torso.study.Displacement;
import dev.leadline.torso.study.Displacement.Lead;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The displacement study as a page, beside the numbers of Castaño and Hernández. */
public record DisplacementReport(
    Anatomy body, BidomainHeart.Cycle cycle, double stepShare, List<Lead> leads) {
  /** Their Table 7, by lead and position from 1. */
  private static final double[][] PAPER_DTW = {
    {40.30, 116.41, 111.05, 141.46, 202.18, 141.45},
    {79.07, 135.30, 114.52, 130.26, 197.82, 170.27},
    {55.97, 123.44, 275.74, 338.18, 326.10, 372.51},
    {32.15, 61.68, 101.80, 333.50, 361.46, 417.04},
    {189.31, 259.32, 368.67, 424.79, 427.49, 583.20},
    {72.94, 150.58, 307.16, 421.65, 463.91, 544.57}
  };

  /** Their Table 4, by lead and coefficient. */
  private static final double[][] PAPER_COEFFICIENTS = {
    {70.3, 214.6, 233.6, 86.2, 71.8, 192.5, 51.7, 77.6},
    {82.9, 156.1, 165.1, 89.1, 77.6, 204.0, 51.7, 63.2},
    {97.0, 873.2, 188.7, 83.3, 83.3, 212.6, 54.6, 34.5},
    {97.2, 852.4, 186.9, 92.0, 83.3, 209.8, 51.7, 43.1},
    {112.6, 746.7, 178.6, 89.1, 80.5, 206.9, 40.2, 43.1},
    {109.6, 784.0, 170.6, 103.4, 92.0, 198.3, 31.6, 46.0}
  };

  public List<ModelComparison> findings() {
    List<ModelComparison> findings = new ArrayList<>();
    for (int i = 0; i < leads.size(); i++) {
      Lead lead = leads.get(i);
      double[] dtw = IntStream.range(1, POSITIONS).mapToDouble(lead::dtwMicrovolts).toArray();
      findings.add(
          new ModelComparison(
              lead.name() + ", DTW in µV", numbers(0, dtw), numbers(0, PAPER_DTW[i])));
    }
    return findings;
  }

  public Page page(String method) {
    Page page = new Page("Electrode displacement", "Limb leads at seven positions. " + method);
    page.section(
        "Distance from position 0, at positions 1 to 6",
        ModelComparison.table("Castaño and Hernández, Sensors 21:4822, Table 7", findings()),
        Html.note(
            "Ours is the RMS difference along the best warp. The paper does not say how its sum of squares becomes µV, so compare trends and not sizes."));
    page.section("Electrodes and heart", Html.columns(electrodes(), activation()));
    for (int i = 0; i < leads.size(); i++) {
      page.section(leads.get(i).name(), waves(leads.get(i)), coefficients(i));
    }
    return page;
  }

  private Html electrodes() {
    BodyPicture picture = new BodyPicture(body);
    for (int position = 0; position < POSITIONS; position++) {
      for (Site site : Displacement.sites(body, false, position, stepShare)) {
        picture.electrode(site, position, Integer.toString(position));
      }
    }
    return picture.html("RA, LA and LL on the front; the back has the same");
  }

  private Html activation() {
    return Html.table(
        List.of("Region", "First fires (ms)", "Last fires (ms)"),
        cycle.activations().stream()
            .map(
                span ->
                    List.of(
                        span.region().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        Words.number(1000 * span.firstSeconds(), 0),
                        Words.number(1000 * span.lastSeconds(), 0)))
            .toList());
  }

  private Html waves(Lead lead) {
    double[][] waves =
        lead.cycles().stream().map(EnsembleAverage::meanMicrovolts).toArray(double[][]::new);
    double[] seconds = new double[waves[0].length];
    Arrays.setAll(seconds, i -> i / cycle.source().rateHz());
    Chart chart =
        new Chart(
            Chart.FULL_WIDTH,
            200,
            Axis.of("Seconds", 0, seconds[seconds.length - 1]),
            Axis.covering("µV", waves));
    for (int position = 0; position < POSITIONS; position++) {
      chart.line("Position " + position, position, seconds, waves[position]);
    }
    return chart.html();
  }

  private Html coefficients(int lead) {
    List<List<String>> rows =
        new ArrayList<>(List.of(row("The paper, at 0", PAPER_COEFFICIENTS[lead])));
    for (int position = 0; position < POSITIONS; position++) {
      rows.add(row("Position " + position, leads.get(lead).coefficients(position).normalised()));
    }
    return Html.table(
        Stream.concat(Stream.of("µV/mV and ms/s"), SegmentCoefficients.NAMES.stream()).toList(),
        rows);
  }

  private static List<String> row(String name, double[] values) {
    return Stream.concat(Stream.of(name), Arrays.stream(values).mapToObj(v -> Words.number(v, 0)))
        .toList();
  }
}
