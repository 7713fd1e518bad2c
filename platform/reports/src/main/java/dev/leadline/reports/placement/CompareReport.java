package dev.leadline.reports.placement;

import static dev.leadline.reports.page.Words.number;
import static java.util.Objects.requireNonNull;

import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.placement.displacement.Adjustment;
import dev.leadline.placement.displacement.Adjustment.Correction;
import dev.leadline.placement.displacement.Distortion;
import dev.leadline.placement.displacement.Position;
import dev.leadline.placement.displacement.Position.LeadPositions;
import dev.leadline.placement.displacement.SegmentFit;
import dev.leadline.reports.page.Axis;
import dev.leadline.reports.page.Chart;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Page;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** Each lead by position, in the measures of Castaño and Hernández, Sensors 21:4822. */
public final class CompareReport {
  private static final int HEIGHT = 230;
  private static final String TIME = "ms from R";
  private static final String COEFFICIENTS =
      "|P size|QRS size|T size|P length|QRS length|T length|P to QRS|QRS to T";

  private CompareReport() {}

  public static Page of(List<LeadPositions> leads) {
    Page page =
        new Page(
            "Moved electrodes", "Against the reference, " + leads.get(0).positions().get(0).name());
    for (LeadPositions lead : leads) {
      List<Position> all = lead.positions();
      List<Position> moved = all.subList(1, all.size());
      page.section(
          lead.name() + ": by position",
          Html.figure("Ensemble averages, each with a band of one SD", averages(all)),
          Html.table(
              "Position|Beats|DTW, µV|Similarity, %|SNR, dB|Error, µV|Adjusted, µV",
              moved, CompareReport::distances),
          Html.note(
              "Errors are RMS, on the later half of the beats after a fit to the earlier half."),
          Html.table(
              "Coefficients" + COEFFICIENTS, all, p -> row(p.name(), p.coefficients().values())),
          Html.note(
              "Sizes are in µV per mV of the cycle's range, and times in ms per s of the cycle."),
          Html.table(
              "Difference, %" + COEFFICIENTS,
              moved,
              p -> row(p.name(), requireNonNull(p.distortion()).differencePercent())));
      if (lead.leastArtefact() != null) {
        page.section(
            lead.name() + ": in motion",
            Html.text("The artefact is least at ", lead.leastArtefact(), "."),
            motion(all.stream().filter(position -> position.motion() != null).toList()));
      }
      moved.forEach(
          p -> page.section(lead.name() + ": mapping back " + p.name(), adjustment(all.get(0), p)));
    }
    return page;
  }

  private static Html averages(List<Position> positions) {
    List<EnsembleAverage> all = positions.stream().map(Position::average).toList();
    double[][] edges =
        IntStream.range(0, 2 * all.size())
            .mapToObj(i -> edge(all.get(i / 2), i % 2 == 0 ? -1 : 1))
            .toArray(double[][]::new);
    double[][] times = all.stream().map(CompareReport::ms).toArray(double[][]::new);
    Chart chart =
        new Chart(Chart.FULL_WIDTH, 300, Axis.covering(TIME, times), Axis.covering("µV", edges));
    for (int i = 0; i < all.size(); i++) {
      chart.band("", i, times[i], edges[2 * i], edges[2 * i + 1]);
      chart.line(positions.get(i).name(), i, times[i], all.get(i).meanMicrovolts());
    }
    return chart.html();
  }

  private static List<?> distances(Position position) {
    Distortion distortion = requireNonNull(position.distortion());
    Correction correction = requireNonNull(position.correction());
    return List.of(
        position.name(),
        position.average().beats(),
        number(distortion.dtwMicrovolts(), 1),
        number(distortion.similarityPercent(), 1),
        number(distortion.snrDb(), 1),
        number(correction.errorBeforeMicrovolts(), 1),
        number(correction.errorAfterMicrovolts(), 1));
  }

  private static Html motion(List<Position> positions) {
    return Html.table(
        "Position|SNR at rest, dB|SNR in motion, dB|DTW from rest, µV",
        positions,
        position -> {
          Position.Motion motion = requireNonNull(position.motion());
          return row(
              position.name(),
              List.of(motion.restSnrDb(), motion.motionSnrDb(), motion.dtwMicrovolts()));
        });
  }

  private static Html adjustment(Position reference, Position moved) {
    Adjustment model = requireNonNull(moved.correction()).adjustment();
    double[] wanted = reference.average().meanMicrovolts();
    double[] before = moved.average().meanMicrovolts();
    double[] after = model.apply(moved.average(), reference.average());
    double[] times = ms(reference.average());
    double[] movedTimes = ms(moved.average());
    Chart chart =
        new Chart(
            Chart.HALF_WIDTH,
            HEIGHT,
            Axis.covering(TIME, times, movedTimes),
            Axis.covering("µV", wanted, before, after));
    chart.line("Reference", 0, times, wanted);
    chart.line("Moved", 1, movedTimes, before);
    chart.line("Adjusted", 2, times, after);
    return Html.of(
        Html.columns(
            Html.figure("Before and after", chart.html()),
            Html.figure("Warping path", path(requireNonNull(moved.distortion()).pathSeconds()))),
        Html.table(
            List.of("Fit", "Amplitude a", "Duration d", "Shift t, ms", "Offset c, µV"),
            List.of(
                fit("P", model.p()),
                fit("QRS", model.qrs()),
                fit("T", model.t()),
                fit("Whole cycle", model.whole()))));
  }

  private static Html path(List<double[]> steps) {
    double[] across = steps.stream().mapToDouble(step -> 1000 * step[0]).toArray();
    double[] up = steps.stream().mapToDouble(step -> 1000 * step[1]).toArray();
    Chart chart =
        new Chart(
            Chart.HALF_WIDTH,
            HEIGHT,
            Axis.covering("Reference, ms", across, up),
            Axis.covering("Moved, ms", across, up));
    chart.line("No warp", 0, across, across);
    chart.line("Path", 1, across, up);
    return chart.html();
  }

  private static List<String> fit(String name, SegmentFit fit) {
    return List.of(
        name,
        number(fit.amplitude(), 3),
        number(fit.duration(), 3),
        number(1000 * fit.shiftSeconds(), 1),
        number(fit.offsetMicrovolts(), 1));
  }

  private static List<String> row(String name, Collection<Double> values) {
    List<String> cells = new ArrayList<>(List.of(name));
    values.forEach(value -> cells.add(number(value, 1)));
    return cells;
  }

  private static double[] edge(EnsembleAverage average, int sds) {
    return IntStream.range(0, average.meanMicrovolts().length)
        .mapToDouble(i -> average.meanMicrovolts()[i] + sds * average.sdMicrovolts()[i])
        .toArray();
  }

  private static double[] ms(EnsembleAverage average) {
    return IntStream.range(0, average.meanMicrovolts().length)
        .mapToDouble(i -> 1000 * average.secondsAt(i))
        .toArray();
  }

  /** Returns the main figures, for a terminal. */
  public static List<String> lines(List<LeadPositions> leads) {
    List<String> lines = new ArrayList<>();
    for (LeadPositions lead : leads) {
      for (Position position : lead.positions()) {
        Distortion distortion = position.distortion();
        Correction correction = position.correction();
        if (distortion != null && correction != null) {
          lines.add(
              "%s at %s: DTW %s µV, similarity %s%%, error %s µV, adjusted %s µV"
                  .formatted(
                      lead.name(),
                      position.name(),
                      number(distortion.dtwMicrovolts(), 1),
                      number(distortion.similarityPercent(), 1),
                      number(correction.errorBeforeMicrovolts(), 1),
                      number(correction.errorAfterMicrovolts(), 1)));
        }
      }
      if (lead.leastArtefact() != null) {
        lines.add(lead.name() + ": the motion artefact is least at " + lead.leastArtefact());
      }
    }
    return lines;
  }
}
