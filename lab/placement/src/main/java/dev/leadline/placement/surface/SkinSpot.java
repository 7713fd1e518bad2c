package dev.leadline.placement.surface;

import dev.leadline.placement.lans.GridSite;
import dev.leadline.placement.lans.Square.Side;
import java.util.List;

/**
 * A place on the skin, as a tape measure finds it: up the midline from the level of V1 and V2, and
 * then round the body.
 *
 * @param acrossMetres to the right of someone who faces that side
 */
public record SkinSpot(Side side, double acrossMetres, double upMetres) {
  /** The papers draw the grid only in a figure. This puts V1 and V2 in the front's gap. */
  public static final double USUAL_TOP_ROW_METRES = 0.125;

  /** The usual places of V1 to V4 on an adult. */
  public static final List<SkinSpot> V1_TO_V4 =
      List.of(
          new SkinSpot(Side.FRONT, -0.028, 0),
          new SkinSpot(Side.FRONT, 0.028, 0),
          new SkinSpot(Side.FRONT, 0.064, -0.025),
          new SkinSpot(Side.FRONT, 0.1, -0.05));

  /** Returns where a site lies when the grid's top row is this far above V1 and V2. */
  public static SkinSpot of(GridSite site, double topRowMetres) {
    return new SkinSpot(site.side(), site.acrossMetres(), topRowMetres - site.downMetres());
  }

  /** Returns the spot at a distance, in a direction anticlockwise from across. */
  SkinSpot moved(double metres, double degrees) {
    double radians = Math.toRadians(degrees);
    return new SkinSpot(
        side, acrossMetres + metres * Math.cos(radians), upMetres + metres * Math.sin(radians));
  }

  /** Returns the distance along the skin, or infinity to the other side. */
  double metresTo(SkinSpot other) {
    return side == other.side
        ? Math.hypot(acrossMetres - other.acrossMetres, upMetres - other.upMetres)
        : Double.POSITIVE_INFINITY;
  }
}
