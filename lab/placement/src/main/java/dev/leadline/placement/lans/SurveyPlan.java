package dev.leadline.placement.lans;

import dev.leadline.placement.lans.Square.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The two stages of a layered (A, N) square search, after the WFEES paper, Sensors 19:4458.
 *
 * <p>The fine stage depends on the coarse one, so they cannot share a round: there are ⌈A/N⌉ +
 * ⌈F/N⌉, as in the paper's text and not its Table 3. A coarse square that touches the region of
 * interest at a corner is not recorded again.
 *
 * @param coarse the A squares, on one side or both
 * @param modules N
 */
public record SurveyPlan(List<Square> coarse, int modules) {
  public static final int MAX_COARSE_SQUARES = 20;
  public static final int MAX_MODULES = 20;

  /**
   * Checks the plan.
   *
   * @throws IllegalArgumentException with a line for the user
   */
  public SurveyPlan {
    coarse = List.copyOf(coarse);
    if (coarse.isEmpty() || coarse.size() > MAX_COARSE_SQUARES) {
      throw new IllegalArgumentException(
          "there are %d coarse squares; choose from 1 to %d"
              .formatted(coarse.size(), MAX_COARSE_SQUARES));
    }
    if (modules < 1 || modules > MAX_MODULES) {
      throw new IllegalArgumentException(
          "there are %d modules; use from 1 to %d".formatted(modules, MAX_MODULES));
    }
    for (int i = 0; i < coarse.size(); i++) {
      for (Square other : coarse.subList(i + 1, coarse.size())) {
        requireApart(coarse.get(i), other);
      }
    }
  }

  /** Reads squares as {@link Square#parse} does. None at all means the paper's for that side. */
  public static SurveyPlan parse(List<String> squares, Side side, int modules) {
    return new SurveyPlan(
        squares.isEmpty()
            ? usualSquares(side)
            : squares.stream().map(text -> Square.parse(text, side)).toList(),
        modules);
  }

  /** Returns the paper's coarse squares for a side: those of L91S or of L44S. */
  private static List<Square> usualSquares(Side side) {
    IntStream numbers =
        side == Side.FRONT
            ? IntStream.of(1, 3, 5, 11, 13, 15, 21, 23, 25)
            : IntStream.of(7, 9, 22, 24);
    return numbers.mapToObj(number -> new Square(side, number)).toList();
  }

  /** Returns the paper's name for such a plan, as "L91S". */
  public String name() {
    String between = coarse.size() > 9 || modules > 9 ? "," : "";
    return "L" + coarse.size() + between + modules + "S";
  }

  public List<Round> coarseRounds() {
    return Round.covering(coarse, modules);
  }

  /**
   * Returns the squares that the fine stage records around a region of interest.
   *
   * @throws IllegalArgumentException if that is not one of the coarse squares
   */
  public List<Square> fineSquares(Square roi) {
    if (!coarse.contains(roi)) {
      throw new IllegalArgumentException(
          "the region of interest, %s, is not a coarse square; choose one of %s"
              .formatted(roi, String.join(", ", coarse.stream().map(Square::toString).toList())));
    }
    return roi.neighbours().stream().filter(square -> !coarse.contains(square)).toList();
  }

  public List<Round> fineRounds(Square roi) {
    return Round.covering(fineSquares(roi), modules);
  }

  public int rounds(Square roi) {
    return coarseRounds().size() + fineRounds(roi).size();
  }

  public int leads(Square roi) {
    return ElectrodePair.CHANNELS * (coarse.size() + fineSquares(roi).size());
  }

  /** Returns the region of interest that would take the most work. */
  public Square costliestRoi() {
    return Collections.max(coarse, Comparator.comparingInt(this::leads));
  }

  private static void requireApart(Square one, Square other) {
    if (one.equals(other)) {
      throw new IllegalArgumentException("square %s is listed twice; list it once".formatted(one));
    }
    if (one.sharesEdgeWith(other)) {
      throw new IllegalArgumentException(
          "coarse squares %s and %s are adjacent; choose squares that share no edge"
              .formatted(one, other));
    }
  }

  /**
   * The squares that are recorded at one time.
   *
   * @param squares one for each module in use, in the modules' order
   */
  public record Round(List<Square> squares) {
    /** Returns the sites at which two or more of the modules need an electrode. */
    public List<GridSite> sharedSites() {
      List<GridSite> used = squares.stream().flatMap(square -> square.corners().stream()).toList();
      return used.stream()
          .filter(site -> Collections.frequency(used, site) > 1)
          .distinct()
          .toList();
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
}
