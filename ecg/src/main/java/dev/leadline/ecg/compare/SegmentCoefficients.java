package dev.leadline.ecg.compare;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The size, duration and timing of the waves of an averaged cycle: the eight coefficients in Tables
 * 4 and 5 of Castaño and Hernández, Sensors 21:4822.
 *
 * <p>The paper normalises by each subject's greatest amplitude and duration. Here those are the
 * cycle's own range and length, so amplitudes are in µV per mV and times in ms per s.
 *
 * @param levelMicrovolts the level just before the QRS
 * @param rangeMicrovolts from the cycle's lowest point to its highest
 */
public record SegmentCoefficients(
    Segment p,
    Segment qrs,
    Segment t,
    double levelMicrovolts,
    double rangeMicrovolts,
    double cycleSeconds) {

  /** The names of the values of {@link #normalised}. */
  public static final List<String> NAMES =
      List.of("a_p", "a_qrs", "a_t", "d_p", "d_qrs", "d_t", "t_p", "t_qrs");

  public static SegmentCoefficients of(EnsembleAverage average) {
    return new WaveFinder(average).coefficients();
  }

  /** Returns amplitudes, durations, then the gaps from P to QRS and QRS to T; NaN if unknown. */
  public double[] normalised() {
    double perMillivolt = 1000 / rangeMicrovolts;
    double perSecond = 1000 / cycleSeconds;
    return new double[] {
      p.microvolts() * perMillivolt,
      qrs.microvolts() * perMillivolt,
      t.microvolts() * perMillivolt,
      p.durationSeconds() * perSecond,
      qrs.durationSeconds() * perSecond,
      t.durationSeconds() * perSecond,
      (qrs.onsetSeconds() - p.endSeconds()) * perSecond,
      (t.onsetSeconds() - qrs.endSeconds()) * perSecond
    };
  }

  /** Returns the mean percentage similarity of the coefficients that both have, or NaN. */
  public double similarityPercent(SegmentCoefficients other) {
    double[] these = normalised();
    double[] those = other.normalised();
    return IntStream.range(0, these.length)
        .mapToDouble(i -> Difference.similarityPercent(these[i], those[i]))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
