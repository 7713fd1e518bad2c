package dev.leadline.evaluation;

import dev.leadline.ecg.Beat.Label;
import dev.leadline.evaluation.Reference.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Beat-by-beat agreement by the conventions of EC57: beats match one to one within 150 ms, closest
 * first; a learning period and flutter are left out; and calling a fusion or unknown beat
 * ventricular is not a false positive.
 */
final class BeatCounts {
  private static final double MATCH_SECONDS = 0.15;
  private static final double LONG_RECORD_SECONDS = 1500;
  private static final double LEARNING_SECONDS = 300;
  private static final double SHORT_LEARNING_SECONDS = 10;

  private final Hits qrs = new Hits();
  private final Hits ventricular = new Hits();
  private final Hits supraventricular = new Hits();

  private record Pair(double distance, int expected, int found) {}

  private static final class Hits {
    long right;
    long missed;
    long extra;

    void count(boolean expected, boolean found, boolean excused) {
      right += expected && found ? 1 : 0;
      missed += expected && !found ? 1 : 0;
      extra += found && !expected && !excused ? 1 : 0;
    }

    void add(Hits other) {
      right += other.right;
      missed += other.missed;
      extra += other.extra;
    }

    void put(String name, Map<String, Object> figures) {
      figures.put(name + "_se", 100.0 * right / (right + missed));
      figures.put(name + "_ppv", 100.0 * right / (right + extra));
    }
  }

  /** Scores a record that has reference beats. Both lists are in order of time. */
  static BeatCounts of(Reference reference, List<Mark> found, double recordSeconds) {
    List<Mark> expected = reference.beats();
    double start = recordSeconds >= LONG_RECORD_SECONDS ? LEARNING_SECONDS : SHORT_LEARNING_SECONDS;
    double end = expected.get(expected.size() - 1).seconds() + MATCH_SECONDS;
    DoublePredicate scored = time -> time >= start && time <= end && !reference.inFlutter(time);
    int[] partner = new int[expected.size()];
    Arrays.fill(partner, -1);
    boolean[] taken = new boolean[found.size()];
    for (Pair pair : closestFirst(expected, found)) {
      if (partner[pair.expected] < 0 && !taken[pair.found]) {
        partner[pair.expected] = pair.found;
        taken[pair.found] = true;
      }
    }
    BeatCounts counts = new BeatCounts();
    for (int i = 0; i < partner.length; i++) {
      if (scored.test(expected.get(i).seconds())) {
        counts.count(
            expected.get(i).label(), partner[i] < 0 ? null : found.get(partner[i]).label());
      }
    }
    for (int j = 0; j < taken.length; j++) {
      if (!taken[j] && scored.test(found.get(j).seconds())) {
        counts.count(null, found.get(j).label());
      }
    }
    return counts;
  }

  void add(BeatCounts other) {
    qrs.add(other.qrs);
    ventricular.add(other.ventricular);
    supraventricular.add(other.supraventricular);
  }

  /** Returns counts and percentages by name; a percentage of nothing is NaN. */
  Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("beats", qrs.right + qrs.missed);
    figures.put("missed", qrs.missed);
    figures.put("false", qrs.extra);
    qrs.put("qrs", figures);
    figures.put("qrs_f1", 200.0 * qrs.right / (2 * qrs.right + qrs.missed + qrs.extra));
    figures.put("v_beats", ventricular.right + ventricular.missed);
    ventricular.put("v", figures);
    supraventricular.put("s", figures);
    return figures;
  }

  private void count(@Nullable Label truth, @Nullable Label called) {
    qrs.count(truth != null, called != null, false);
    ventricular.count(truth == Label.V, called == Label.V, truth == Label.F || truth == Label.Q);
    supraventricular.count(truth == Label.S, called == Label.S, truth == Label.Q);
  }

  private static List<Pair> closestFirst(List<Mark> expected, List<Mark> found) {
    List<Pair> pairs = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < expected.size(); i++) {
      double time = expected.get(i).seconds();
      while (first < found.size() && found.get(first).seconds() < time - MATCH_SECONDS) {
        first++;
      }
      for (int j = first; j < found.size() && found.get(j).seconds() <= time + MATCH_SECONDS; j++) {
        pairs.add(new Pair(Math.abs(found.get(j).seconds() - time), i, j));
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::distance));
    return pairs;
  }
}
