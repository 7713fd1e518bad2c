package dev.leadline.placement.displacement;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One lead at every position, the reference first. */
public record LeadPositions(String name, List<Position> positions, @Nullable String leastArtefact) {
  /** Finds the position with the least artefact, among those that were also recorded in motion. */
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
