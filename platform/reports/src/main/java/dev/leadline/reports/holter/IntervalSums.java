package dev.leadline.reports.holter;

import dev.leadline.reports.holter.IntervalFilter.RrInterval;
import org.jspecify.annotations.Nullable;

/** Running sums over intervals, which give the mean rate and the variability in constant memory. */
final class IntervalSums {
  private static final double NN50_MS = 50;

  private long count;
  private double totalSeconds;
  private long normals;
  private double meanMs;
  private double squaredDeviations;
  private long differences;
  private long largeDifferences;
  private double squaredDifferences;
  private @Nullable RrInterval lastNormal;

  void add(RrInterval interval) {
    count++;
    totalSeconds += interval.seconds();
    if (!interval.normal()) {
      return;
    }
    double ms = interval.seconds() * 1000;
    double deviation = ms - meanMs;
    meanMs += deviation / ++normals;
    squaredDeviations += deviation * (ms - meanMs);
    if (lastNormal != null && interval.follows(lastNormal)) {
      double difference = ms - lastNormal.seconds() * 1000;
      differences++;
      squaredDifferences += difference * difference;
      largeDifferences += Math.abs(difference) > NN50_MS ? 1 : 0;
    }
    lastNormal = interval;
  }

  double heartRateBpm() {
    return 60 * count / totalSeconds;
  }

  Summary.Variability variability(Spectrum spectrum) {
    return new Summary.Variability(
        normals,
        normals > 0 ? meanMs : Double.NaN,
        normals > 1 ? Math.sqrt(squaredDeviations / (normals - 1)) : Double.NaN,
        Math.sqrt(squaredDifferences / differences),
        100.0 * largeDifferences / differences,
        spectrum.powerMs2(Spectrum.LF_FROM_HZ, Spectrum.HF_FROM_HZ),
        spectrum.powerMs2(Spectrum.HF_FROM_HZ, Spectrum.HF_TO_HZ));
  }
}
