package dev.leadline.placement.displacement;

import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.ecg.compare.SegmentCoefficients;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Maps a moved lead back toward its reference, with a {@link SegmentFit} each for the P wave, the
 * QRS and the T wave. Neighbouring fits fade into one another just outside the reference's QRS.
 *
 * @param whole one fit for the whole cycle, for comparison; the mapping does not use it
 */
public record Adjustment(
    SegmentFit whole,
    SegmentFit p,
    SegmentFit qrs,
    SegmentFit t,
    double qrsFromSeconds,
    double qrsToSeconds) {
  private static final double FADE_SECONDS = 0.02;

  public static Adjustment fit(EnsembleAverage reference, EnsembleAverage moved) {
    SegmentCoefficients waves = SegmentCoefficients.of(reference);
    double first = reference.secondsAt(0);
    double last = reference.secondsAt(reference.meanMicrovolts().length - 1);
    double from = waves.qrs().onsetSeconds() - FADE_SECONDS;
    double to = waves.qrs().endSeconds() + FADE_SECONDS;
    return new Adjustment(
        SegmentFit.of(reference, moved, first, last),
        waves.p().found()
            ? SegmentFit.of(reference, moved, first, from)
            : level(reference, moved, from),
        SegmentFit.of(reference, moved, from, to),
        SegmentFit.of(reference, moved, to, last),
        from,
        to);
  }

  /** Returns a moved average as it would be at the reference, on the reference's time axis. */
  public double[] apply(EnsembleAverage moved, EnsembleAverage reference) {
    double[] adjusted = new double[reference.meanMicrovolts().length];
    Arrays.setAll(adjusted, i -> at(reference.secondsAt(i), moved::at));
    return adjusted;
  }

  /**
   * Maps a whole signal, beat by beat. Between beats, one's T fit fades into the next one's P fit.
   *
   * @param peakSeconds the R peaks, in order; at least one
   */
  public double[] apply(double[] microvolts, double rateHz, double[] peakSeconds) {
    double[] adjusted = new double[microvolts.length];
    int next = 0;
    for (int i = 0; i < adjusted.length; i++) {
      double now = i / rateHz;
      while (next < peakSeconds.length && peakSeconds[next] <= now) {
        next++;
      }
      double before = peakSeconds[Math.max(0, next - 1)];
      double after = peakSeconds[Math.min(peakSeconds.length - 1, next)];
      double handOver = after - EnsembleAverage.SHARE_BEFORE_PEAK * (after - before);
      double share = fade(now - handOver);
      adjusted[i] =
          (share < 1 ? (1 - share) * around(before, now, microvolts, rateHz) : 0)
              + (share > 0 ? share * around(after, now, microvolts, rateHz) : 0);
    }
    return adjusted;
  }

  private double around(double peak, double now, double[] microvolts, double rateHz) {
    return at(
        now - peak, since -> EnsembleAverage.interpolate(microvolts, (peak + since) * rateHz));
  }

  private double at(double seconds, DoubleUnaryOperator moved) {
    double pastP = fade(seconds - qrsFromSeconds);
    double pastQrs = fade(seconds - qrsToSeconds);
    return part(p, 1 - pastP, seconds, moved)
        + part(qrs, pastP - pastQrs, seconds, moved)
        + part(t, pastQrs, seconds, moved);
  }

  private static double part(
      SegmentFit fit, double share, double seconds, DoubleUnaryOperator moved) {
    return share > 0 ? share * fit.scaled(moved.applyAsDouble(fit.source(seconds))) : 0;
  }

  private static double fade(double secondsPast) {
    return Math.max(0, Math.min(1, 0.5 + secondsPast / FADE_SECONDS));
  }

  /** Without a P wave to fit there is only noise, so just the level is matched. */
  private static SegmentFit level(
      EnsembleAverage reference, EnsembleAverage moved, double seconds) {
    return new SegmentFit(1, 1, 0, reference.at(seconds) - moved.at(seconds));
  }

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
}
