package dev.leadline.torso.study;

import dev.leadline.torso.body.Site;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The 35 diagonal pairs of Sanjo et al., numbered by rows. A pair is named for its upper electrode;
 * the lower is one row down and one column to the wearer's left.
 *
 * @param anchor the site of row 4, column 7
 */
public record PairGrid(Site.OnTrunk anchor, double pitchMetres) {
  public static final int ROWS = 5;
  public static final int COLUMNS = 7;
  public static final int PAIRS = ROWS * COLUMNS;
  public static final int FIRST_ROW = 2;
  public static final int FIRST_COLUMN = 3;
  private static final int ANCHOR_ROW = 4;
  private static final int ANCHOR_COLUMN = 7;

  public static int row(int pair) {
    return FIRST_ROW + pair / COLUMNS;
  }

  public static int column(int pair) {
    return FIRST_COLUMN + pair % COLUMNS;
  }

  public Site.OnTrunk upper(int pair) {
    return at(row(pair), column(pair));
  }

  public Site.OnTrunk lower(int pair) {
    return at(row(pair) + 1, column(pair) + 1);
  }

  List<Site.OnTrunk> sites() {
    return IntStream.range(0, 2 * PAIRS)
        .mapToObj(i -> i < PAIRS ? upper(i) : lower(i - PAIRS))
        .distinct()
        .toList();
  }

  private Site.OnTrunk at(int row, int column) {
    return anchor.moved((column - ANCHOR_COLUMN) * pitchMetres, (ANCHOR_ROW - row) * pitchMetres);
  }
}
