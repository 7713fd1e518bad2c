package dev.leadline.evaluation;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.recordings.WfdbAnnotations.Annotation;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Errors of wave boundaries against one lead's annotations, written as LUDB's are: a bracket either
 * side of each P, QRS and T. The averaged beat's boundaries are laid on each beat labelled N.
 */
final class BoundaryErrors {
  private static final int NORMAL = 1;
  private static final int P_WAVE = 24;
  private static final int T_WAVE = 27;
  private static final int ONSET = 39;
  private static final int END = 40;
  private static final double MATCH_SECONDS = 0.15;
  private static final List<String> BOUNDARIES =
      List.of("pOnset", "pEnd", "qrsOnset", "qrsEnd", "tEnd");

  private final Map<String, SampleStatistics> errorsMs = new LinkedHashMap<>();
  private final Map<String, Integer> annotated = new LinkedHashMap<>();

  void add(
      List<Annotation> marks, double rateHz, List<Mark> found, Map<String, Double> boundariesMs) {
    for (int i = 1; i < marks.size() - 1; i++) {
      if (marks.get(i).code() != NORMAL) {
        continue;
      }
      double qrs = marks.get(i).sample() / rateHz;
      double peak =
          found.stream()
              .filter(
                  beat ->
                      beat.label() == Label.N && Math.abs(beat.seconds() - qrs) <= MATCH_SECONDS)
              .map(Mark::seconds)
              .min(Comparator.comparingDouble(seconds -> Math.abs(seconds - qrs)))
              .orElse(Double.NaN);
      double originMs = 1000 * peak - boundariesMs.getOrDefault("rPeak", Double.NaN);
      for (String name : BOUNDARIES) {
        int at = place(marks, i, name);
        if (at >= 0) {
          double foundMs = originMs + boundariesMs.getOrDefault(name, Double.NaN);
          count(name, foundMs - 1000 * marks.get(at).sample() / rateHz);
        }
      }
    }
  }

  /** Returns a row for each boundary that was annotated. */
  Map<String, Map<String, Object>> rows() {
    Map<String, Map<String, Object>> rows = new LinkedHashMap<>();
    for (String name : BOUNDARIES.stream().filter(annotated::containsKey).toList()) {
      SampleStatistics errors = errorsMs.getOrDefault(name, new SampleStatistics());
      int count = annotated.getOrDefault(name, 0);
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("annotated", count);
      row.put("found_percent", 100.0 * errors.size() / count);
      row.put("mean_error_ms", errors.mean());
      row.put("error_sd_ms", errors.sd());
      rows.put(name, row);
    }
    return rows;
  }

  private void count(String name, double errorMs) {
    annotated.merge(name, 1, Integer::sum);
    if (!Double.isNaN(errorMs)) {
      errorsMs.computeIfAbsent(name, key -> new SampleStatistics()).add(errorMs);
    }
  }

  /** Returns where a boundary of the beat at {@code qrs} is annotated, or -1. */
  private static int place(List<Annotation> marks, int qrs, String name) {
    return switch (name) {
      case "pOnset" -> bracket(marks, qrs - 3, P_WAVE, -1);
      case "pEnd" -> bracket(marks, qrs - 3, P_WAVE, 1);
      case "qrsOnset" -> bracket(marks, qrs, NORMAL, -1);
      case "qrsEnd" -> bracket(marks, qrs, NORMAL, 1);
      default -> bracket(marks, qrs + 3, T_WAVE, 1);
    };
  }

  private static int bracket(List<Annotation> marks, int wave, int code, int side) {
    boolean there =
        wave > 0
            && wave < marks.size() - 1
            && marks.get(wave).code() == code
            && marks.get(wave + side).code() == (side < 0 ? ONSET : END);
    return there ? wave + side : -1;
  }
}
