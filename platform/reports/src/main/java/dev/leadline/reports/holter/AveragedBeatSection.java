package dev.leadline.reports.holter;

import static dev.leadline.reports.page.Html.tag;

import dev.leadline.ecg.Measurement;
import dev.leadline.ecg.Measurement.AveragedFrame;
import dev.leadline.ecg.Measurement.Lead;
import dev.leadline.reports.page.Axis;
import dev.leadline.reports.page.Chart;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each lead's averaged beat, with its intervals and ratios. */
record AveragedBeatSection(@Nullable Measurement clearest, boolean calibrated, TimeScale time) {
  private static final double MARK_MS = 320;
  private static final int THIRD_WIDTH = 244;

  Html html() {
    if (clearest == null) {
      return tag("p", "There are too few clean beats to average.");
    }
    List<Lead> leads = clearest.leads();
    boolean few = leads.size() <= 2 || leads.size() == 4;
    List<Html> cards = new ArrayList<>();
    for (Lead lead : leads) {
      AveragedFrame frame = lead.frame();
      Html drawing =
          frame == null
              ? tag("p.absent", lead.name(), " has too few clean beats.")
              : chart(lead.name(), frame, few);
      cards.add(tag("figure", drawing));
    }
    return Html.of(
        tag(
            "p",
            "The mean of normal beats up to ",
            time.moment(clearest.endSeconds()),
            ", where the signal was clearest. The band is one standard deviation, and dotted lines bound the waves."),
        tag(few ? "div.cards.few" : "div.cards", cards),
        tag(
            "div.together",
            Html.table(
                List.of(
                    "Lead", "Beats", "PR, ms", "QRS, ms", "QT, ms", "QTc, ms", "ST, µV", "SNR",
                    "PqrsR", "TqrsR"),
                leads.stream().map(this::row).toList()),
            Html.note(
                "SNR is the QRS against the noise of the averaged beat, as a ratio. PqrsR and TqrsR are the sizes of the P and T waves as shares of the QRS.")));
  }

  private Html chart(String name, AveragedFrame frame, boolean wide) {
    double[] ms =
        IntStream.range(0, frame.meanMicrovolts().length)
            .mapToDouble(i -> i * 1000 / frame.rateHz() - MARK_MS)
            .toArray();
    double[] low = millivolts(frame, -1);
    double[] high = millivolts(frame, 1);
    Axis y = Axis.covering(name + (calibrated ? ", mV" : ", uncalibrated"), low, high);
    Chart chart =
        new Chart(
            wide ? Chart.HALF_WIDTH : THIRD_WIDTH,
            wide ? 220 : 160,
            Axis.of("ms", ms[0], ms[ms.length - 1]),
            calibrated ? y : new Axis(y.title(), y.low(), y.high(), List.of()));
    chart.band("", 0, ms, low, high);
    chart.line("", 0, ms, millivolts(frame, 0));
    Map<String, Double> bounds = frame.boundariesMs();
    for (String bound : List.of("pOnset", "pEnd", "qrsOnset", "qrsEnd", "tEnd")) {
      double at = bounds.getOrDefault(bound, Double.NaN) - MARK_MS;
      if (at <= ms[ms.length - 1]) {
        chart.mark(at, "");
      }
    }
    return chart.html();
  }

  private static double[] millivolts(AveragedFrame frame, int deviations) {
    return IntStream.range(0, frame.meanMicrovolts().length)
        .mapToDouble(
            i -> (frame.meanMicrovolts()[i] + deviations * frame.sdMicrovolts()[i]) / 1000.0)
        .toArray();
  }

  private List<String> row(Lead lead) {
    AveragedFrame frame = lead.frame();
    Measurement.Intervals intervals = lead.intervals();
    return List.of(
        lead.name(),
        Words.number(frame == null ? 0 : frame.beats(), 0),
        Words.number(intervals.prMs(), 0),
        Words.number(intervals.qrsMs(), 0),
        Words.number(intervals.qtMs(), 0),
        Words.number(intervals.qtcMs(), 0),
        Words.number(calibrated ? intervals.stMicrovolts() : Double.NaN, 0),
        Words.number(lead.ratios().snr(), 1),
        Words.percent(lead.ratios().pqrsPercent()),
        Words.percent(lead.ratios().tqrsPercent()));
  }
}
