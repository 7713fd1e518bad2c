package dev.leadline.placement.displacement;

import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.ecg.compare.SegmentCoefficients;
import dev.leadline.placement.displacement.Adjustment.Correction;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one lead at one position.
 *
 * @param coefficients the eight normalised segment coefficients, by name
 * @param distortion null at the reference, as is {@code correction}
 * @param motion null without a recording made in motion
 */
public record Position(
    String name,
    EnsembleAverage average,
    SegmentCoefficients waves,
    Map<String, Double> coefficients,
    @Nullable Distortion distortion,
    @Nullable Correction correction,
    @Nullable Motion motion) {

  /**
   * What moving about does at a position.
   *
   * @param dtwMicrovolts from the average at rest to the average in motion
   */
  public record Motion(double restSnrDb, double motionSnrDb, double dtwMicrovolts) {}

  /** Measures a lead at rest; against a reference, and in motion, if those are given. */
  public static Position of(
      String name,
      PlacedLead atRest,
      @Nullable PlacedLead reference,
      @Nullable PlacedLead inMotion) {
    EnsembleAverage average = atRest.average();
    SegmentCoefficients waves = SegmentCoefficients.of(average);
    Map<String, Double> coefficients = new LinkedHashMap<>();
    for (double value : waves.normalised()) {
      coefficients.put(SegmentCoefficients.NAMES.get(coefficients.size()), value);
    }
    return new Position(
        name,
        average,
        waves,
        coefficients,
        reference == null ? null : Distortion.between(reference.average(), average),
        reference == null ? null : Correction.of(reference, atRest),
        inMotion == null
            ? null
            : new Motion(
                atRest.motionSnrDb(),
                inMotion.motionSnrDb(),
                Distortion.between(average, inMotion.average()).dtwMicrovolts()));
  }

  /** One lead at every position, the reference first. */
  public record LeadPositions(
      String name, List<Position> positions, @Nullable String leastArtefact) {
    /**
     * Finds the position with the least artefact, among those that were also recorded in motion.
     */
    public static LeadPositions of(String name, List<Position> positions) {
      return new LeadPositions(name, positions, calmest(positions));
    }

    private static @Nullable String calmest(List<Position> all) {
      return all.stream()
          .filter(position -> position.motion() != null)
          .max(Comparator.comparingDouble(p -> Objects.requireNonNull(p.motion()).motionSnrDb()))
          .map(Position::name)
          .orElse(null);
    }
  }
}
