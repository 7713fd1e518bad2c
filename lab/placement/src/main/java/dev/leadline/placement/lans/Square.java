package dev.leadline.placement.lans;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One of 55 places for a module, numbered by rows of five.
 *
 * <p>The grid of the WFEES paper (Sensors 19:4458) is read from its text. The front has no squares
 * between its third and fourth rows of sites, where the chest is not flat; the squares above and
 * below that gap are still neighbours, as in the paper's example.
 */
public record Square(Side side, int number) {
  private static final int ACROSS = GridSite.COLUMNS - 1;
  private static final int FRONT_ROWS_ABOVE_GAP = 2;
  private static final Pattern NAME = Pattern.compile("(f|front|b|back)?[-_ ]?(\\d{1,4})");

  /** Checks that there is such a square. */
  public Square {
    if (number < 1 || number > side.squares()) {
      throw new IllegalArgumentException(
          "there is no square %d on the %s; choose from 1 to %d"
              .formatted(number, side, side.squares()));
    }
  }

  /** Reads "F13", "back-7", or a bare number, which is on the given side. */
  public static Square parse(String text, Side otherwise) {
    Matcher name = NAME.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!name.matches()) {
      throw new IllegalArgumentException(
          "'%s' is not a square; write a number, or a side and a number such as F13 or B7"
              .formatted(text));
    }
    String side = name.group(1);
    return new Square(
        side == null ? otherwise : side.startsWith("f") ? Side.FRONT : Side.BACK,
        Integer.parseInt(name.group(2)));
  }

  public static List<Square> all(Side side) {
    return IntStream.rangeClosed(1, side.squares()).mapToObj(n -> new Square(side, n)).toList();
  }

  public static List<Square> all() {
    return Arrays.stream(Side.values()).flatMap(side -> all(side).stream()).toList();
  }

  /** Returns the short name that {@link #parse} reads, such as "F13". */
  public String id() {
    return side.name().substring(0, 1) + number;
  }

  /** Returns the corners: top left, top right, bottom left, bottom right. */
  public List<GridSite> corners() {
    int siteRow = side == Side.FRONT && row() >= FRONT_ROWS_ABOVE_GAP ? row() + 1 : row();
    int first = side.firstSite() + siteRow * GridSite.COLUMNS + column();
    return IntStream.of(0, 1, GridSite.COLUMNS, GridSite.COLUMNS + 1)
        .mapToObj(offset -> new GridSite(first + offset))
        .toList();
  }

  /** Returns the squares around this one: eight, or fewer at an edge. */
  public List<Square> neighbours() {
    return all(side).stream()
        .filter(other -> Math.max(rowsTo(other), columnsTo(other)) == 1)
        .toList();
  }

  @Override
  public String toString() {
    return side + " " + number;
  }

  boolean sharesEdgeWith(Square other) {
    return side == other.side && rowsTo(other) + columnsTo(other) == 1;
  }

  private int rowsTo(Square other) {
    return Math.abs(row() - other.row());
  }

  private int columnsTo(Square other) {
    return Math.abs(column() - other.column());
  }

  private int row() {
    return (number - 1) / ACROSS;
  }

  private int column() {
    return (number - 1) % ACROSS;
  }

  /** A side of the torso. Left and right are always those of someone who faces that side. */
  public enum Side {
    FRONT(25, 1),
    BACK(30, 43);

    private final int squares;
    private final int firstSite;

    Side(int squares, int firstSite) {
      this.squares = squares;
      this.firstSite = firstSite;
    }

    public int squares() {
      return squares;
    }

    int firstSite() {
      return firstSite;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
