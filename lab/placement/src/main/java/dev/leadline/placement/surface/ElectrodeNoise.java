package dev.leadline.placement.surface;

import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.placement.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Recorded noise for electrodes. Each gets its own stretch of every recording, in equal parts. */
public final class ElectrodeNoise {
  private final List<Source> sources = new ArrayList<>();
  private final double microvolts;

  /** A recording at unit RMS. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Source(double[] values, double rateHz) {}

  /** Starts a mix whose RMS at one electrode is, in the long run, this many microvolts. */
  public ElectrodeNoise(double microvolts) {
    if (!(microvolts >= 0 && microvolts <= 10_000)) {
      throw new IllegalArgumentException("the noise must be from 0 to 10000 µV, not " + microvolts);
    }
    this.microvolts = microvolts;
  }

  /**
   * Adds a recording of pure noise, in any unit, and returns this mix.
   *
   * @throws IllegalArgumentException if it is constant
   */
  public ElectrodeNoise add(double[] values, double rateHz) {
    Spread spread = Spread.of(values);
    if (!(spread.sd() > 0)) {
      throw new IllegalArgumentException("it is constant; give a recording of noise");
    }
    sources.add(
        new Source(
            Arrays.stream(values)
                .filter(Double::isFinite)
                .map(value -> (value - spread.mean()) / spread.sd())
                .toArray(),
            rateHz));
    return this;
  }

  /** Adds a stretch to a signal. Past its end a recording runs backward, so there is no step. */
  void addTo(double[] signal, double rateHz, Random random) {
    double scale = microvolts / Math.sqrt(sources.size());
    for (Source source : sources) {
      int last = source.values.length - 1;
      double start = random.nextDouble() * last;
      for (int i = 0; i < signal.length; i++) {
        double position =
            Math.abs((start + i * source.rateHz / rateHz + last) % (2.0 * last) - last);
        signal[i] += scale * EnsembleAverage.interpolate(source.values, position);
      }
    }
  }
}
