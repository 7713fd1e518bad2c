package dev.leadline.placement.lans;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * One channel of a module on a square. The paper fixes only channel 5, the principal diagonal.
 * Leadline's order is top, bottom, left, right, principal diagonal, counter diagonal.
 *
 * @param channel from 1 to 6
 */
public record ElectrodePair(Square square, int channel) {
  public static final int CHANNELS = 6;

  /** Each channel's negative and positive electrode, by position in {@link Square#corners}. */
  private static final int[][] CORNERS = {{0, 1}, {2, 3}, {0, 2}, {1, 3}, {0, 3}, {1, 2}};

  /** The principal diagonal slopes down to the right: on the front, to the wearer's left. */
  public enum Orientation {
    HORIZONTAL,
    VERTICAL,
    PRINCIPAL_DIAGONAL,
    COUNTER_DIAGONAL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public static List<ElectrodePair> all(Square square) {
    return IntStream.rangeClosed(1, CHANNELS).mapToObj(c -> new ElectrodePair(square, c)).toList();
  }

  public GridSite negative() {
    return square.corners().get(CORNERS[channel - 1][0]);
  }

  public GridSite positive() {
    return square.corners().get(CORNERS[channel - 1][1]);
  }

  public Orientation orientation() {
    return switch (channel) {
      case 1, 2 -> Orientation.HORIZONTAL;
      case 3, 4 -> Orientation.VERTICAL;
      case 5 -> Orientation.PRINCIPAL_DIAGONAL;
      default -> Orientation.COUNTER_DIAGONAL;
    };
  }

  /** Returns the sites, as "10/17". Two squares that share an edge both have that edge's pair. */
  public String sites() {
    return negative().number() + "/" + positive().number();
  }

  /**
   * How well a pair showed the heart, by the WFEES paper's three measures.
   *
   * @param snrDb of the wavelet-cleaned signal over what the clean-up removed
   * @param cvPercent the coefficient of variation of the QRS amplitude
   */
  public record PairQuality(
      ElectrodePair pair, double snrDb, double qrsMicrovolts, double cvPercent) {}
}
