package dev.leadline.evaluation;

import java.util.ArrayList;
import java.util.List;

/** A list of numbers, for their mean, spread and correlation. Too few give NaN. */
final class SampleStatistics {
  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
  }

  int size() {
    return values.size();
  }

  double mean() {
    return values.stream().mapToDouble(value -> value).average().orElse(Double.NaN);
  }

  double sd() {
    return Math.sqrt(covariance(this));
  }

  double rms() {
    return Math.sqrt(values.stream().mapToDouble(value -> value * value).sum() / size());
  }

  /** Returns Pearson's correlation with a sample of the same size. */
  double correlation(SampleStatistics other) {
    return covariance(other) / (sd() * other.sd());
  }

  private double covariance(SampleStatistics other) {
    double mean = mean();
    double otherMean = other.mean();
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += (values.get(i) - mean) * (other.values.get(i) - otherMean);
    }
    return size() < 2 ? Double.NaN : sum / (size() - 1);
  }
}
