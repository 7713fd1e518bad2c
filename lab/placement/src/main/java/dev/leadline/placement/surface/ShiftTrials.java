package dev.leadline.placement.surface;

import dev.leadline.ecg.ElectrodeShift;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.Spread;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How often the engine reports that a chest pair has slipped by 5 cm.
 *
 * @param caughtPercent within two minutes
 * @param early how many reports came before the slip
 */
public record ShiftTrials(
    double caughtPercent, double medianDelaySeconds, int early, List<Trial> trials) {
  public static final double ALLOWED_SECONDS = 120;

  private static final double SLIP_METRES = 0.05;
  private static final double STEADY_SECONDS = 150;

  /**
   * One slip.
   *
   * @param slipDegrees anticlockwise from the wearer's left, as seen from the front
   * @param delaySeconds NaN if it was not caught in time; negative if the report came first
   */
  public record Trial(String sites, int slipDegrees, double delaySeconds) {}

  /** Tries up to this many of the 360 combinations of pair and direction. */
  public static ShiftTrials run(TrialSetup setup, int most) {
    List<ChestPair> pairs = ChestPair.all(setup.topRowMetres());
    List<Trial> trials =
        IntStream.range(0, Math.min(most, pairs.size()))
            .mapToObj(i -> trial(setup.wearer(i), pairs.get(i), STEADY_SECONDS + i % 10))
            .toList();
    double[] caught =
        trials.stream().mapToDouble(Trial::delaySeconds).filter(s -> s >= 0).toArray();
    return new ShiftTrials(
        100.0 * caught.length / trials.size(),
        Spread.of(caught).median(),
        (int) trials.stream().filter(trial -> trial.delaySeconds < 0).count(),
        trials);
  }

  private static Trial trial(SeatedWearer wearer, ChestPair pair, double slipAtSeconds) {
    AnalysedRecording analysed =
        pair.record(wearer, slipAtSeconds + ALLOWED_SECONDS, slipAtSeconds, SLIP_METRES);
    double delay =
        analysed.findings(ElectrodeShift.class).stream()
            .mapToDouble(shift -> shift.seenIndex() / analysed.rateHz() - slipAtSeconds)
            .findFirst()
            .orElse(Double.NaN);
    return new Trial(pair.sites(), pair.slipDegrees(), delay);
  }
}
