package dev.leadline.placement.arm;

import dev.leadline.placement.Spread;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The variability of one lead's beats, found without help from any other lead.
 *
 * <p>The armband paper estimates the intervals of missed beats, but does not say how. Here an
 * interval near two to four times its neighbours' median is split evenly, and any other that is far
 * from that median is left out. RMSSD takes no difference across either.
 *
 * @param rmsMs the paper's "HRV RMS": that of the intervals, not of their differences
 */
public record Variability(double rmsMs, double sdnnMs, double iqrnnMs, double rmssdMs) {
  private static final int NEIGHBOURS = 10;
  private static final int MOST_PARTS = 4;
  private static final double TOLERANCE = 0.25;

  static Variability of(double[] beatSeconds) {
    double[] ms =
        IntStream.range(1, beatSeconds.length)
            .mapToDouble(i -> 1000 * (beatSeconds[i] - beatSeconds[i - 1]))
            .toArray();
    DoubleStream.Builder kept = DoubleStream.builder();
    DoubleStream.Builder differences = DoubleStream.builder();
    boolean lastWasWhole = false;
    for (int i = 0; i < ms.length; i++) {
      int from = Math.max(0, i - NEIGHBOURS);
      int to = Math.min(ms.length, i + NEIGHBOURS + 1);
      double usual = Spread.of(Arrays.copyOfRange(ms, from, to)).median();
      long parts = Math.max(1, Math.round(ms[i] / usual));
      boolean fits = parts <= MOST_PARTS && Math.abs(ms[i] / usual - parts) <= TOLERANCE;
      for (int part = 0; fits && part < parts; part++) {
        kept.add(ms[i] / parts);
      }
      if (fits && parts == 1 && lastWasWhole) {
        differences.add(ms[i] - ms[i - 1]);
      }
      lastWasWhole = fits && parts == 1;
    }
    double[] intervals = kept.build().toArray();
    Spread spread = Spread.of(intervals);
    return new Variability(
        rms(Arrays.stream(intervals)), spread.sd(), spread.iqr(), rms(differences.build()));
  }

  private static double rms(DoubleStream values) {
    return Math.sqrt(values.map(value -> value * value).average().orElse(Double.NaN));
  }
}
