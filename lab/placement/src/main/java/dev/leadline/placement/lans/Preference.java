package dev.leadline.placement.lans;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Chooses by SNR and then by amplitude. */
final class Preference {
  /** SNRs this close count as equal: two minutes from one place can differ by as much. */
  private static final double SAME_SNR_DB = 1;

  private Preference() {}

  /** Returns the largest of those whose SNR is as good as any; of exact equals, the first. */
  static <T> T best(List<T> choices, ToDoubleFunction<T> snrDb, ToDoubleFunction<T> microvolts) {
    double bestDb = choices.stream().mapToDouble(snrDb).max().orElseThrow();
    return choices.stream()
        .filter(choice -> snrDb.applyAsDouble(choice) >= bestDb - SAME_SNR_DB)
        .max(Comparator.comparingDouble(microvolts).thenComparingDouble(snrDb))
        .orElseThrow();
  }
}
