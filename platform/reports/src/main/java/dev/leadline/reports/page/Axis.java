package dev.leadline.reports.page;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** The range of a chart's axis, with its title and its marks. */
public record Axis(String title, double low, double high, List<Tick> ticks) {
  private static final int WANTED_TICKS = 5;

  /** A labelled value. */
  public record Tick(double value, String label) {}

  /** Returns exactly this range, with marks at round numbers. */
  public static Axis of(String title, double low, double high) {
    double step = roundStep(high - low);
    int decimals = (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    List<Tick> ticks =
        LongStream.rangeClosed(
                (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
            .mapToObj(n -> new Tick(n * step, Words.number(n * step, decimals)))
            .toList();
    return new Axis(title, low, high, ticks);
  }

  /** Returns a range between round numbers that holds all the values that are not NaN. */
  public static Axis covering(String title, double[]... values) {
    var range =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getMax() > low ? range.getMax() : low + Math.max(1, Math.abs(low) / 10);
    double step = roundStep(high - low);
    return of(title, Math.floor(low / step) * step, Math.ceil(high / step) * step);
  }

  /** Returns the step of 1, 2 or 5 times a power of ten that parts a span into a few. */
  static double roundStep(double span) {
    double rough = span / WANTED_TICKS;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double leading = rough / power;
    return power * (leading <= 1.2 ? 1 : leading <= 2.5 ? 2 : leading <= 6 ? 5 : 10);
  }

  /** Returns where a value lies, from 0 to 1; one outside the range lies at its edge. */
  double share(double value) {
    return Math.max(0, Math.min(1, (value - low) / (high - low)));
  }
}
