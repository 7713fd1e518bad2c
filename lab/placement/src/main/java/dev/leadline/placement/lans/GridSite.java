package dev.leadline.placement.lans;

import dev.leadline.placement.lans.Square.Side;
import java.util.List;
import java.util.stream.IntStream;

/** One of 84 places for an electrode: on each side 6 across and 7 down, numbered by rows. */
public record GridSite(int number) {
  public static final double PITCH_METRES = 0.05;
  public static final int COLUMNS = 6;
  public static final int ROWS = 7;

  /** Checks the number. */
  public GridSite {
    if (number < 1 || number > 2 * COLUMNS * ROWS) {
      throw new IllegalArgumentException("there is no site " + number + "; sites are 1 to 84");
    }
  }

  public static List<GridSite> all(Side side) {
    return IntStream.range(0, COLUMNS * ROWS)
        .mapToObj(i -> new GridSite(side.firstSite() + i))
        .toList();
  }

  public Side side() {
    return number < Side.BACK.firstSite() ? Side.FRONT : Side.BACK;
  }

  /** Returns how far right of the midline the site is. On the front that is the wearer's left. */
  public double acrossMetres() {
    return ((number - 1) % COLUMNS - (COLUMNS - 1) / 2.0) * PITCH_METRES;
  }

  /** Returns how far below the top row the site is. */
  public double downMetres() {
    int row = (number - side().firstSite()) / COLUMNS;
    return row * PITCH_METRES;
  }
}
