package dev.leadline.placement.displacement;

import dev.leadline.ecg.compare.Difference;
import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.ZeroPhaseBand;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One lead at one position: its signal, its beats and their average. */
public final class PlacedLead {
  private static final int LEAST_BEATS = 4;

  private final double[] microvolts;
  private final double[] peakSeconds;
  private final EnsembleAverage average;

  private PlacedLead(double[] microvolts, double[] peakSeconds, EnsembleAverage average) {
    this.microvolts = microvolts;
    this.peakSeconds = peakSeconds;
    this.average = average;
  }

  /** Returns a lead of a recording, or empty if it has too few whole beats to average. */
  public static Optional<PlacedLead> of(AnalysedRecording analysed, int lead) {
    double[] microvolts = analysed.lead(lead, ZeroPhaseBand.WIDE);
    double[] peaks = analysed.usualBeatSeconds();
    return EnsembleAverage.of(microvolts, analysed.rateHz(), peaks)
        .filter(average -> average.beats() >= LEAST_BEATS)
        .filter(
            average -> Arrays.stream(average.meanMicrovolts()).anyMatch(v -> Math.abs(v) > 1e-3))
        .map(average -> new PlacedLead(microvolts, peaks, average));
  }

  public EnsembleAverage average() {
    return average;
  }

  /**
   * Returns the motion SNR of each beat against their average, pooled. The average stands for the
   * clean signal, because a change of rate between two recordings is no artefact.
   */
  public double motionSnrDb() {
    List<double[]> cycles = average.cyclesOf(microvolts, average.rateHz(), peakSeconds);
    return Difference.motionSnrDb(
        cycles.stream().flatMapToDouble(cycle -> Arrays.stream(average.meanMicrovolts())).toArray(),
        cycles.stream().flatMapToDouble(Arrays::stream).toArray());
  }

  /** Returns the whole signal, mapped toward the reference. */
  public double[] adjusted(Adjustment adjustment) {
    return adjustment.apply(microvolts, average.rateHz(), peakSeconds);
  }

  /** Returns the average of the earlier or the later half of the beats, if it has a whole one. */
  Optional<EnsembleAverage> half(boolean later) {
    int middle = peakSeconds.length / 2;
    double[] peaks =
        Arrays.copyOfRange(peakSeconds, later ? middle : 0, later ? peakSeconds.length : middle);
    return EnsembleAverage.of(microvolts, average.rateHz(), peaks, average.cycleSeconds());
  }
}
