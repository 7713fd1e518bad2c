package dev.leadline.reports.holter;

import dev.leadline.ecg.Beat;
import dev.leadline.reports.holter.ReportStrips.ReportStrip;
import dev.leadline.reports.page.Chart;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Svg;
import dev.leadline.reports.page.Words;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws strips on millimetre paper at 25 mm/s, with the gain that suits each lead. */
final class EcgPaper {
  static final String EXPLANATION =
      "Strips are filtered, a large square is 0.2 s, and letters label the beats. Printed at full size, they run at 25 mm/s.";

  private static final int PIXELS_PER_MM = 4;
  private static final double PIXELS_PER_SECOND = 25 * PIXELS_PER_MM;
  private static final int BIG_SQUARE = 5 * PIXELS_PER_MM;
  private static final int PULSE_WIDTH = 2 * BIG_SQUARE;
  private static final int LABEL_HEIGHT = 14;
  private static final int LANE_HEIGHT = 5 * BIG_SQUARE;
  private static final double STANDARD_MM_PER_MV = 10;

  private final Summary.Source source;
  private final TimeScale time;
  private final double[] usualGains;

  /** Takes all the strips of a page, so that a lead keeps one gain wherever that fits. */
  EcgPaper(Summary.Source source, TimeScale time, List<ReportStrip> strips) {
    this.source = source;
    this.time = time;
    usualGains = new double[source.leads().size()];
    Arrays.setAll(usualGains, lead -> usualGain(lead, strips));
  }

  private static double usualGain(int lead, List<ReportStrip> strips) {
    double[] swings =
        strips.stream()
            .filter(strip -> strip.leads.contains(lead) && !strip.beats.isEmpty())
            .mapToDouble(strip -> swing(strip.microvolts(strip.leads.indexOf(lead))))
            .sorted()
            .toArray();
    double swing = swings.length == 0 ? 1000 : swings[swings.length / 2];
    double gain = STANDARD_MM_PER_MV;
    while (gain < 16 * STANDARD_MM_PER_MV && pixels(swing, gain) < LANE_HEIGHT / 4.0) {
      gain *= 2;
    }
    return gain;
  }

  /** Draws a strip, with a mark at {@code onsetSeconds} unless that is NaN. */
  Html draw(ReportStrip strip, double onsetSeconds) {
    int bottom = LABEL_HEIGHT + LANE_HEIGHT * strip.leads.size();
    Svg svg = Svg.drawing(Chart.FULL_WIDTH, bottom + LABEL_HEIGHT);
    grid(svg, "minor", PIXELS_PER_MM, bottom);
    grid(svg, "major", BIG_SQUARE, bottom);
    for (int n = 0; n < strip.leads.size(); n++) {
      lane(svg, strip, n);
    }
    for (ReportDetails.Mark beat : strip.beats) {
      String style = beat.label() == Beat.Label.N ? "middle" : "middle ectopic";
      svg.text(style, across(strip, beat.seconds()), LABEL_HEIGHT - 3, beat.label().name());
    }
    for (double second = Math.ceil(strip.fromSeconds); second < strip.toSeconds() - 0.4; second++) {
      svg.line("axis", across(strip, second), bottom, across(strip, second), bottom + 3);
      if (second % 2 == 0) {
        svg.text("middle", across(strip, second), bottom + LABEL_HEIGHT - 2, time.moment(second));
      }
    }
    if (onsetSeconds >= strip.fromSeconds && onsetSeconds <= strip.toSeconds()) {
      svg.line(
          "onset", across(strip, onsetSeconds), LABEL_HEIGHT, across(strip, onsetSeconds), bottom);
    }
    return svg.html("ECG strip from " + time.moment(strip.fromSeconds));
  }

  private void lane(Svg svg, ReportStrip strip, int n) {
    double[] values = strip.microvolts(n);
    double gain = usualGains[strip.leads.get(n)];
    while (gain > STANDARD_MM_PER_MV / 4 && pixels(swing(values), gain) > 1.15 * LANE_HEIGHT) {
      gain /= 2;
    }
    DoubleSummaryStatistics range = range(values);
    double middle = range.getCount() == 0 ? 0 : (range.getMin() + range.getMax()) / 2;
    double top = LABEL_HEIGHT + n * (double) LANE_HEIGHT;
    double centre = top + LANE_HEIGHT / 2.0;
    double scale = pixels(1, gain);
    double reach = 0.6 * LANE_HEIGHT;
    double zero = centre + Math.max(-reach, Math.min(reach, middle * scale));
    svg.path(
        "trace",
        IntStream.range(0, values.length)
            .mapToDouble(i -> PULSE_WIDTH + i / strip.rateHz() * PIXELS_PER_SECOND)
            .toArray(),
        Arrays.stream(values)
            .map(v -> Math.max(centre - reach, Math.min(centre + reach, zero - v * scale)))
            .toArray());
    String name = source.leads().get(strip.leads.get(n));
    if (source.calibrated()) {
      pulse(svg, top + LANE_HEIGHT - BIG_SQUARE, gain);
      name += " · " + Words.plain(gain) + " mm/mV";
    } else {
      name += " · uncalibrated";
    }
    svg.text("title halo", 4, top + 12, name);
  }

  /** The pulse is 10 mm high whatever the gain, and says what that stands for. */
  private static void pulse(Svg svg, double base, double gain) {
    double high = base - 2 * BIG_SQUARE;
    svg.path(
        "trace",
        new double[] {4, 10, 10, 30, 30, 36},
        new double[] {base, base, high, high, base, base});
    svg.text("middle halo", BIG_SQUARE, base + 11, Words.plain(STANDARD_MM_PER_MV / gain) + " mV");
  }

  private static void grid(Svg svg, String style, int spacing, int bottom) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (int at = 0; at <= Chart.FULL_WIDTH; at += spacing) {
      x.add(at).add(at).add(Double.NaN);
      y.add(LABEL_HEIGHT).add(bottom).add(0);
    }
    for (int at = LABEL_HEIGHT; at <= bottom; at += spacing) {
      x.add(0).add(Chart.FULL_WIDTH).add(Double.NaN);
      y.add(at).add(at).add(0);
    }
    svg.path(style, x.build().toArray(), y.build().toArray());
  }

  private static double across(ReportStrip strip, double seconds) {
    return PULSE_WIDTH + (seconds - strip.fromSeconds) * PIXELS_PER_SECOND;
  }

  private static double pixels(double microvolts, double mmPerMillivolt) {
    return microvolts / 1000 * mmPerMillivolt * PIXELS_PER_MM;
  }

  private static double swing(double[] values) {
    DoubleSummaryStatistics range = range(values);
    return Math.max(0, range.getMax() - range.getMin());
  }

  private static DoubleSummaryStatistics range(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
  }
}
