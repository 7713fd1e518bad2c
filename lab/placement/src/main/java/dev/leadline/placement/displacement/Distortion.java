package dev.leadline.placement.displacement;

import dev.leadline.ecg.compare.Difference;
import dev.leadline.ecg.compare.Dtw;
import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.ecg.compare.SegmentCoefficients;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far a moved lead's averaged cycle is from its reference, by the measures of Castaño and
 * Hernández, Sensors 21:4822.
 *
 * @param dtwMicrovolts the RMS difference along the warping path. The paper gives its distance in
 *     µV without saying how a sum of squares becomes that.
 * @param pathSeconds the path, as times from R in the reference and in the moved cycle
 * @param differencePercent of each of the eight segment coefficients
 * @param snrDb the reference over its difference from the moved cycle
 */
public record Distortion(
    double dtwMicrovolts,
    List<double[]> pathSeconds,
    List<Double> differencePercent,
    double similarityPercent,
    double snrDb) {

  /** Cycles are warped at the paper's rate, so that distances do not depend on the recorder's. */
  private static final double WARP_RATE_HZ = 250;

  public static Distortion between(EnsembleAverage reference, EnsembleAverage moved) {
    SegmentCoefficients first = SegmentCoefficients.of(reference);
    SegmentCoefficients second = SegmentCoefficients.of(moved);
    double[] firstSeconds = times(reference);
    double[] secondSeconds = times(moved);
    double[] levelled = levelled(reference, firstSeconds, first);
    Dtw.Warp warp = Dtw.SQUARED.warp(levelled, levelled(moved, secondSeconds, second));
    double[] these = first.normalised();
    double[] those = second.normalised();
    return new Distortion(
        Math.sqrt(warp.distance() / warp.path().size()),
        warp.path().stream()
            .map(step -> new double[] {firstSeconds[step.reference()], secondSeconds[step.other()]})
            .toList(),
        IntStream.range(0, these.length)
            .mapToObj(i -> Difference.percent(these[i], those[i]))
            .toList(),
        first.similarityPercent(second),
        Difference.motionSnrDb(levelled, levelled(moved, firstSeconds, second)));
  }

  private static double[] times(EnsembleAverage average) {
    return IntStream.range(0, (int) (average.cycleSeconds() * WARP_RATE_HZ))
        .mapToDouble(i -> average.secondsAt(0) + i / WARP_RATE_HZ)
        .toArray();
  }

  private static double[] levelled(
      EnsembleAverage average, double[] seconds, SegmentCoefficients waves) {
    return Arrays.stream(seconds).map(at -> average.at(at) - waves.levelMicrovolts()).toArray();
  }
}
