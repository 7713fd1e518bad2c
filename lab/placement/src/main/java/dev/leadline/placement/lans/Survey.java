package dev.leadline.placement.lans;

import dev.leadline.placement.lans.SurveyPlan.Round;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A plan and the readings so far, from which all else follows: the region of interest, the next
 * round and the best pair. A square with a reading is done, even if that reading shows nothing.
 */
public final class Survey {
  private final SurveyPlan plan;
  private final Map<Square, SquareReading> readings = new LinkedHashMap<>();

  /** FAILED means that every coarse square is done and none showed the heart. */
  public enum Stage {
    COARSE,
    FINE,
    DONE,
    FAILED
  }

  /** Of two readings of a square, the later one counts. */
  public Survey(SurveyPlan plan, Collection<SquareReading> readings) {
    this.plan = plan;
    readings.forEach(reading -> this.readings.put(reading.square(), reading));
  }

  public SurveyPlan plan() {
    return plan;
  }

  public List<SquareReading> readings() {
    return List.copyOf(readings.values());
  }

  public Optional<SquareReading> reading(Square square) {
    return Optional.ofNullable(readings.get(square));
  }

  public Stage stage() {
    if (!readings.keySet().containsAll(plan.coarse())) {
      return Stage.COARSE;
    }
    if (roi().isEmpty()) {
      return Stage.FAILED;
    }
    return missing().isEmpty() ? Stage.DONE : Stage.FINE;
  }

  /**
   * Returns the region of interest: the coarse square whose channels have the best median SNR, and
   * then amplitude. In the coarse stage it is only the best so far.
   */
  public Optional<Square> roi() {
    List<SquareReading> usable = usable(plan.coarse().stream()).toList();
    return usable.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Vote.best(usable, SquareReading::snrDb, SquareReading::qrsMicrovolts).square());
  }

  /** Returns the rounds that are known: the fine ones only once the coarse stage is over. */
  public List<Round> rounds() {
    List<Round> rounds = new ArrayList<>(plan.coarseRounds());
    if (readings.keySet().containsAll(plan.coarse())) {
      roi().ifPresent(roi -> rounds.addAll(plan.fineRounds(roi)));
    }
    return rounds;
  }

  /** Returns the first round that still lacks a reading. */
  public Optional<Round> nextRound() {
    return rounds().stream()
        .filter(round -> !readings.keySet().containsAll(round.squares()))
        .findFirst();
  }

  /** Returns the squares of the known rounds that lack a reading. */
  public List<Square> missing() {
    return rounds().stream()
        .flatMap(round -> round.squares().stream())
        .filter(square -> !readings.containsKey(square))
        .toList();
  }

  /** Returns the vote in and around the region of interest. It is final only when done. */
  public Optional<Vote> vote() {
    return roi()
        .map(roi -> usable(Stream.concat(Stream.of(roi), roi.neighbours().stream())))
        .map(around -> Vote.among(around.flatMap(each -> each.channels().stream()).toList()));
  }

  private Stream<SquareReading> usable(Stream<Square> squares) {
    return squares.flatMap(square -> reading(square).stream()).filter(SquareReading::usable);
  }
}
