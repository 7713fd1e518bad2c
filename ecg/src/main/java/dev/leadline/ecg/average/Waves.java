package dev.leadline.ecg.average;

import dev.leadline.ecg.Measurement.Intervals;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The boundaries on an averaged beat, in seconds from its start, and its ST level; NaN if unfound.
 */
record Waves(
    double pOnset,
    double pEnd,
    double qrsOnset,
    double rPeak,
    double qrsEnd,
    double tEnd,
    double stMicrovolts) {
  private static final int FEWEST_LEADS = 3;

  static final Waves NONE =
      new Waves(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /**
   * Returns each lead's waves with the QRS onset moved halfway to its median over the leads, and
   * the end to its upper quartile. The ventricles start and finish at one time, though part of that
   * may be flat in any one lead.
   */
  static List<Waves> reconciled(List<Waves> byLead) {
    double onset = quantile(byLead, Waves::qrsOnset, 0.5);
    double end = quantile(byLead, Waves::qrsEnd, 0.75);
    if (Double.isNaN(onset + end)) {
      return byLead;
    }
    return byLead.stream()
        .map(
            own ->
                new Waves(
                    own.pOnset,
                    Math.min(own.pEnd, (own.qrsOnset + onset) / 2),
                    (own.qrsOnset + onset) / 2,
                    own.rPeak,
                    (own.qrsEnd + end) / 2,
                    own.tEnd,
                    own.stMicrovolts))
        .toList();
  }

  private static double quantile(
      List<Waves> byLead, ToDoubleFunction<Waves> boundary, double share) {
    if (byLead.size() < FEWEST_LEADS) {
      return Double.NaN;
    }
    double[] found =
        byLead.stream().mapToDouble(boundary).filter(Double::isFinite).sorted().toArray();
    return found.length < FEWEST_LEADS ? Double.NaN : found[(int) (share * found.length)];
  }

  /** QTc is Fridericia's, which holds better than Bazett's away from 60 bpm. */
  Intervals intervals(double rrSeconds) {
    double qtMs = 1000 * (tEnd - qrsOnset);
    return new Intervals(
        1000 * (qrsOnset - pOnset),
        1000 * (qrsEnd - qrsOnset),
        qtMs,
        qtMs / StrictMath.cbrt(rrSeconds),
        stMicrovolts);
  }

  Map<String, Double> millisecondsFrom(double originSeconds) {
    Map<String, Double> found =
        new TreeMap<>(
            Map.of(
                "pOnset",
                pOnset,
                "pEnd",
                pEnd,
                "qrsOnset",
                qrsOnset,
                "rPeak",
                rPeak,
                "qrsEnd",
                qrsEnd,
                "tEnd",
                tEnd));
    found.values().removeIf(seconds -> seconds.isNaN());
    found.replaceAll((name, seconds) -> 1000 * (seconds - originSeconds));
    return Collections.unmodifiableMap(found);
  }
}
