package dev.leadline.recordings;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A drawn ECG, for tests in which its shape matters. */
final class Heartbeats {
  static final int LENGTH = 5000;

  private Heartbeats() {}

  /** Returns a sample in microvolts, of 75 beats a minute at 250 Hz. */
  static int at(int i) {
    int phase = i % 200;
    double qrs = 1200 * Math.exp(-Math.pow((phase - 50) / 3.0, 2));
    double t = 250 * Math.exp(-Math.pow((phase - 120) / 14.0, 2));
    return (int) Math.round(qrs + t + 60 * Math.sin(i / 90.0)) + i * 7 % 3;
  }

  static String millivolts(int i) {
    return Examples.decimals(at(i) / 1000.0, 3);
  }

  static List<Double> first(int count) {
    return IntStream.range(0, count).mapToObj(i -> (double) at(i)).toList();
  }

  static String joined(int from, int to, String separator) {
    return IntStream.range(from, to)
        .mapToObj(i -> "" + at(i))
        .collect(Collectors.joining(separator));
  }
}
