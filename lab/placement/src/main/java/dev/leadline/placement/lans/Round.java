package dev.leadline.placement.lans;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The squares that are recorded at one time.
 *
 * @param squares one for each module in use, in the modules' order
 */
public record Round(List<Square> squares) {
  /** Returns the sites at which two or more of the modules need an electrode. */
  public List<GridSite> sharedSites() {
    List<GridSite> used = squares.stream().flatMap(square -> square.corners().stream()).toList();
    return used.stream().filter(site -> Collections.frequency(used, site) > 1).distinct().toList();
  }

  /** Returns the fewest rounds that hold the squares, keeping modules apart where it can. */
  static List<Round> covering(List<Square> squares, int modules) {
    List<Square> left = new ArrayList<>(squares);
    List<Round> rounds = new ArrayList<>();
    while (!left.isEmpty()) {
      List<Square> chosen = new ArrayList<>();
      while (chosen.size() < modules && !left.isEmpty()) {
        Square next = Collections.min(left, Comparator.comparingLong(s -> crowding(s, chosen)));
        left.remove(next);
        chosen.add(next);
      }
      chosen.sort(Comparator.comparingInt(squares::indexOf));
      rounds.add(new Round(List.copyOf(chosen)));
    }
    return rounds;
  }

  private static long crowding(Square square, List<Square> others) {
    return others.stream()
        .flatMap(other -> other.corners().stream())
        .filter(square.corners()::contains)
        .count();
  }
}
