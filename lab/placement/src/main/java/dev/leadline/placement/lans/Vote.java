package dev.leadline.placement.lans;

import dev.leadline.placement.lans.ElectrodePair.PairQuality;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The last step of LANS. The three best pairs by SNR, by QRS amplitude and by its CV each get a
 * vote, and the pair with most votes wins.
 *
 * <p>The paper leaves the rest open. Pairs that tie for third place all get the vote. Of pairs with
 * equal votes, SNR and then amplitude decide, as for the region of interest. An edge that two
 * squares share stands once, with its mean figures, so that it cannot take two of the three places.
 *
 * @param candidates every pair with a vote, the winner first
 */
public record Vote(List<Candidate> candidates) {
  /** SNRs this close count as equal: two minutes from one place can differ by as much. */
  private static final double SAME_SNR_DB = 1;

  private static final int PLACES = 3;

  /** A pair, and the measures by which it was among the best. */
  public record Candidate(PairQuality figures, boolean bySnr, boolean byAmplitude, boolean byCv) {
    public int votes() {
      return (bySnr ? 1 : 0) + (byAmplitude ? 1 : 0) + (byCv ? 1 : 0);
    }
  }

  /** Holds the vote among at least one pair. */
  static Vote among(Collection<PairQuality> recorded) {
    Map<String, List<PairQuality>> bySites =
        recorded.stream()
            .collect(
                Collectors.groupingBy(
                    figures -> figures.pair().sites(), LinkedHashMap::new, Collectors.toList()));
    List<PairQuality> pairs = bySites.values().stream().map(Vote::mean).toList();
    List<Candidate> left = new ArrayList<>();
    for (PairQuality pair : pairs) {
      left.add(
          new Candidate(
              pair,
              placed(pair, pairs, PairQuality::snrDb),
              placed(pair, pairs, PairQuality::qrsMicrovolts),
              placed(pair, pairs, figures -> -figures.cvPercent())));
    }
    left.removeIf(candidate -> candidate.votes() == 0);
    List<Candidate> ranked = new ArrayList<>();
    while (!left.isEmpty()) {
      int most = left.stream().max(Comparator.comparingInt(Candidate::votes)).orElseThrow().votes();
      Candidate next =
          best(
              left.stream().filter(candidate -> candidate.votes() == most).toList(),
              candidate -> candidate.figures().snrDb(),
              candidate -> candidate.figures().qrsMicrovolts());
      left.remove(next);
      ranked.add(next);
    }
    return new Vote(List.copyOf(ranked));
  }

  public Candidate winner() {
    return candidates.get(0);
  }

  /** Returns the other pairs that had as many votes as the winner. */
  public List<Candidate> tied() {
    return candidates.stream().skip(1).filter(other -> other.votes() == winner().votes()).toList();
  }

  private static boolean placed(
      PairQuality pair, List<PairQuality> all, ToDoubleFunction<PairQuality> merit) {
    double own = merit.applyAsDouble(pair);
    return all.stream().filter(other -> merit.applyAsDouble(other) > own).count() < PLACES;
  }

  private static PairQuality mean(List<PairQuality> same) {
    return new PairQuality(
        same.get(0).pair(),
        same.stream().collect(Collectors.averagingDouble(PairQuality::snrDb)),
        same.stream().collect(Collectors.averagingDouble(PairQuality::qrsMicrovolts)),
        same.stream().collect(Collectors.averagingDouble(PairQuality::cvPercent)));
  }

  /** Returns the largest of those whose SNR is as good as any; of exact equals, the first. */
  static <T> T best(List<T> choices, ToDoubleFunction<T> snrDb, ToDoubleFunction<T> microvolts) {
    double bestDb = choices.stream().mapToDouble(snrDb).max().orElseThrow();
    return choices.stream()
        .filter(choice -> snrDb.applyAsDouble(choice) >= bestDb - SAME_SNR_DB)
        .max(Comparator.comparingDouble(microvolts).thenComparingDouble(snrDb))
        .orElseThrow();
  }
}
