package dev.leadline.placement.displacement;

import dev.leadline.ecg.compare.EnsembleAverage;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An adjustment, and the RMS difference from the reference's averaged cycle before and after it.
 * The errors are those of a fit to the earlier half of each recording, tried on the later half.
 *
 * @param adjustment fitted to all the beats
 * @param referenceMicrovolts the RMS of the reference itself, for scale
 */
public record Correction(
    Adjustment adjustment,
    double referenceMicrovolts,
    double errorBeforeMicrovolts,
    double errorAfterMicrovolts) {

  public static Correction of(PlacedLead reference, PlacedLead moved) {
    Adjustment tried = Adjustment.fit(half(reference, false), half(moved, false));
    EnsembleAverage target = half(reference, true);
    EnsembleAverage later = half(moved, true);
    double[] wanted = target.meanMicrovolts();
    double[] before = new double[wanted.length];
    Arrays.setAll(before, i -> later.at(target.secondsAt(i)));
    return new Correction(
        Adjustment.fit(reference.average(), moved.average()),
        rmsDifference(wanted, new double[wanted.length]),
        rmsDifference(wanted, before),
        rmsDifference(wanted, tried.apply(later, target)));
  }

  private static EnsembleAverage half(PlacedLead lead, boolean later) {
    return lead.half(later).orElse(lead.average());
  }

  private static double rmsDifference(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum() / a.length);
  }
}
