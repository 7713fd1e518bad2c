package dev.leadline.ecg.average;

import dev.leadline.ecg.Measurement.Intervals;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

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
  static final Waves NONE =
      new Waves(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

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
