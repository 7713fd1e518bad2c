package dev.leadline.placement.arm;

import dev.leadline.ecg.Montage;
import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.Spread;
import dev.leadline.placement.ZeroPhaseBand;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which axis across the arm shows P, QRS and T best, for one wearer.
 *
 * <p>The heart is far away, so its field is nearly uniform across the arm. Leads 1 and 6, which do
 * not use the ground electrode, then give that field's two components, and so the lead on any axis.
 * A wave's size is its standard deviation in the window that Escalona et al. give it.
 *
 * <p>Noise would add to the size of a 5 µV P wave and drag its axis. So odd and even beats are
 * averaged apart, and only what the two averages have in common counts.
 *
 * @param lobes P, QRS and T
 * @param turns for the same waves
 */
public record PolarMap(int beats, List<PolarLobe> lobes, List<TurnAdvice> turns) {
  /** The live map is made from this much of the latest signal. */
  public static final int LIVE_SECONDS = 30;

  private static final int LEAD_1 = 0;
  private static final int LEAD_6 = 5;
  private static final int LEAST_BEATS = 10;
  private static final double CYCLE_SECONDS = 1;
  private static final double STEP_SECONDS = 0.002;

  /** A wave is seen if its two averages correlate this well along the best axis. */
  private static final double LEAST_CORRELATION = 0.8;

  /** The paper's windows, from the R peak. A fast rate ends T's before the next beat. */
  private record Window(String wave, double fromSeconds, double toSeconds) {}

  /**
   * Maps an armband's recording, or returns empty if it has too few beats.
   *
   * @throws IllegalArgumentException if the take does not have the armband's six leads
   */
  public static Optional<PolarMap> of(AnalysedRecording analysed, ArmGeometry arm) {
    requireArmband(analysed);
    double[] peaks = analysed.usualBeatSeconds();
    double[] first = analysed.lead(LEAD_1, ZeroPhaseBand.MONITORING);
    double[] sixth = analysed.lead(LEAD_6, ZeroPhaseBand.MONITORING);
    double[] a = arm.vector(LEAD_1);
    double[] b = arm.vector(LEAD_6);
    double determinant = a[0] * b[1] - a[1] * b[0];
    double[][] field = new double[2][first.length];
    Arrays.setAll(field[0], i -> (b[1] * first[i] - a[1] * sixth[i]) / determinant);
    Arrays.setAll(field[1], i -> (a[0] * sixth[i] - b[0] * first[i]) / determinant);
    List<EnsembleAverage> even = averages(field, analysed.rateHz(), peaks, 0);
    List<EnsembleAverage> odd = averages(field, analysed.rateHz(), peaks, 1);
    if (even.size() + odd.size() < 4 || even.get(0).beats() + odd.get(0).beats() < LEAST_BEATS) {
      return Optional.empty();
    }
    List<PolarLobe> lobes = windows(peaks).stream().map(window -> lobe(window, even, odd)).toList();
    return Optional.of(
        new PolarMap(
            even.get(0).beats() + odd.get(0).beats(),
            lobes,
            lobes.stream().map(lobe -> TurnAdvice.toward(lobe, arm)).toList()));
  }

  static void requireArmband(AnalysedRecording analysed) {
    Montage montage = analysed.settings().montage();
    if (!montage.leads().containsAll(ArmGeometry.MONTAGE.leads())) {
      throw new IllegalArgumentException(
          "its channels are %s; an armband has Ch8, Ch9 and Ch10"
              .formatted(String.join(", ", montage.channels())));
    }
  }

  private static List<Window> windows(double[] peaks) {
    double[] intervals =
        IntStream.range(1, peaks.length).mapToDouble(i -> peaks[i] - peaks[i - 1]).toArray();
    double beforeNextQrs = Spread.of(intervals).median() - 0.08;
    return List.of(
        new Window("P", -0.18, -0.08),
        new Window("QRS", -0.08, 0.08),
        new Window("T", 0.12, Math.max(0.2, Math.min(0.42, beforeNextQrs))));
  }

  private static List<EnsembleAverage> averages(
      double[][] field, double rateHz, double[] peaks, int parity) {
    double[] half =
        IntStream.range(0, peaks.length)
            .filter(beat -> beat % 2 == parity)
            .mapToDouble(beat -> peaks[beat])
            .toArray();
    return Arrays.stream(field)
        .flatMap(component -> EnsembleAverage.of(component, rateHz, half, CYCLE_SECONDS).stream())
        .toList();
  }

  private static PolarLobe lobe(
      Window window, List<EnsembleAverage> even, List<EnsembleAverage> odd) {
    double[][] e = {cut(even.get(0), window), cut(even.get(1), window)};
    double[][] o = {cut(odd.get(0), window), cut(odd.get(1), window)};
    double xx = covariance(e[0], o[0]);
    double yy = covariance(e[1], o[1]);
    double xy = (covariance(e[0], o[1]) + covariance(e[1], o[0])) / 2;
    double radians = Math.atan2(2 * xy, xx - yy) / 2;
    double swing = Math.hypot((xx - yy) / 2, xy);
    double[] evenBest = along(e, radians);
    double[] oddBest = along(o, radians);
    double best = (xx + yy) / 2 + swing;
    double correlation =
        best / Math.sqrt(covariance(evenBest, evenBest) * covariance(oddBest, oddBest));
    return new PolarLobe(
        window.wave(),
        correlation >= LEAST_CORRELATION,
        Math.toDegrees(radians),
        Math.sqrt(Math.max(0, best)),
        Math.sqrt(Math.max(0, best - 2 * swing)));
  }

  /** Returns a window of an average, about its own mean. */
  private static double[] cut(EnsembleAverage average, Window window) {
    double[] values = new double[(int) ((window.toSeconds - window.fromSeconds) / STEP_SECONDS)];
    Arrays.setAll(values, i -> average.at(window.fromSeconds + i * STEP_SECONDS));
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double[] along(double[][] field, double radians) {
    return IntStream.range(0, field[0].length)
        .mapToDouble(i -> field[0][i] * Math.cos(radians) + field[1][i] * Math.sin(radians))
        .toArray();
  }

  private static double covariance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum() / a.length;
  }

  /**
   * How large one wave is along each axis across the arm.
   *
   * @param wave P, QRS or T
   * @param seen whether the wave stands clear of the noise; if not, the rest means little
   * @param bestDegrees the axis that shows it best, as the band is worn now
   * @param bestMicrovolts its standard deviation between opposite electrodes on that axis
   * @param leastMicrovolts the same at right angles to that axis
   */
  public record PolarLobe(
      String wave,
      boolean seen,
      double bestDegrees,
      double bestMicrovolts,
      double leastMicrovolts) {

    /** Returns the wave's standard deviation along any axis. */
    public double microvoltsAt(double degrees) {
      double off = Math.toRadians(degrees - bestDegrees);
      return Math.hypot(bestMicrovolts * Math.cos(off), leastMicrovolts * Math.sin(off));
    }
  }
}
