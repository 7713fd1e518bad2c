package dev.leadline.placement.surface;

import dev.leadline.placement.Spread;
import dev.leadline.placement.displacement.Adjustment.Correction;
import dev.leadline.placement.displacement.PlacedLead;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the adjustment model does for chest pairs that have slipped by one distance. Errors are RMS
 * differences from the reference's averaged cycle, on beats that the fit did not see.
 *
 * @param beforePercent the error as a share of the reference's own RMS
 * @param improved how many of the pairs had a smaller error afterwards
 */
public record AdjustmentTrials(
    double slipCm,
    Spread beforeMicrovolts,
    Spread afterMicrovolts,
    Spread beforePercent,
    Spread afterPercent,
    int improved) {
  private static final List<Double> SLIPS_CM = List.of(1.0, 2.0, 3.0, 5.0);
  private static final double SECONDS = 60;

  /** Tries up to this many combinations of pair and direction, at each distance. */
  public static List<AdjustmentTrials> run(TrialSetup setup, int most) {
    List<ChestPair> pairs = ChestPair.all(setup.topRowMetres());
    return SLIPS_CM.stream()
        .map(cm -> run(setup, pairs.subList(0, Math.min(most, pairs.size())), cm))
        .toList();
  }

  private static AdjustmentTrials run(TrialSetup setup, List<ChestPair> pairs, double slipCm) {
    List<Correction> all = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      SeatedWearer wearer = setup.wearer(i);
      Optional<PlacedLead> reference = PlacedLead.of(pairs.get(i).record(wearer, SECONDS, 0, 0), 0);
      Optional<PlacedLead> moved =
          PlacedLead.of(pairs.get(i).record(wearer, SECONDS, 0, slipCm / 100), 0);
      if (reference.isPresent() && moved.isPresent()) {
        all.add(Correction.of(reference.get(), moved.get()));
      }
    }
    return new AdjustmentTrials(
        slipCm,
        Spread.of(all, Correction::errorBeforeMicrovolts),
        Spread.of(all, Correction::errorAfterMicrovolts),
        Spread.of(all, each -> 100 * each.errorBeforeMicrovolts() / each.referenceMicrovolts()),
        Spread.of(all, each -> 100 * each.errorAfterMicrovolts() / each.referenceMicrovolts()),
        (int)
            all.stream().filter(c -> c.errorAfterMicrovolts() < c.errorBeforeMicrovolts()).count());
  }
}
