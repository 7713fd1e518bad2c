package dev.leadline.torso.source;

import dev.leadline.torso.body.Chambers;
import dev.leadline.torso.body.Chambers.HeartRegion;
import dev.leadline.torso.source.Excitation.Membrane;

/** How recovery departs from Table 1, so that the ST segment is level and the T wave upright. */
final class Recovery {
  /** The ventricles and the fibres that feed them all have this e, and so recover together. */
  private static final double VENTRICULAR_E = 0.0075;

  /** About the slope of a human action potential's end. Unlimited, the T wave is a spike. */
  private static final double FASTEST_FALL_VOLTS_PER_SECOND = 1.4;

  /** Until the recovery variable reaches this, all cells have the same plateau. */
  static final float LATE_U = 0.33f;

  /** Its value when a plateau ends. */
  private static final double U_AT_PLATEAU_END = 0.5;

  /** By then, e has grown by these shares: the outer wall and the apex recover first. */
  private static final double E_RISE_THROUGH_WALL = 1.5;

  private static final double E_RISE_TO_APEX_PER_METRE = 25;

  /** A cell is at rest below this share of its amplitude. */
  static final float RESTING_V = 0.1f;

  /** There it recovers this much faster, or the second beat would block at the Purkinje fibres. */
  private static final double RISE_AT_REST = 5;

  private Recovery() {}

  /** Returns the factor on Table 1's e. */
  static double eScale(HeartRegion region) {
    if (region == HeartRegion.SINOATRIAL_NODE) {
      return BidomainHeart.SLOWING; // This keeps the node at its published rate.
    }
    return isVentricular(region) ? VENTRICULAR_E / Membrane.of(region).e() : 1;
  }

  /** Returns the share by which a cell's e grows, for each unit of u past {@link #LATE_U}. */
  static double haste(Myocardium.Cell cell) {
    if (!isVentricular(cell.region())) {
      return 0;
    }
    double rise =
        E_RISE_THROUGH_WALL * Chambers.wallDepth(cell.point())
            + E_RISE_TO_APEX_PER_METRE * cell.point().z();
    return rise / (U_AT_PLATEAU_END - LATE_U);
  }

  /** Returns the share by which recovery quickens, for each unit below {@link #RESTING_V}. */
  static double restingHaste(HeartRegion region) {
    return isVentricular(region) ? RISE_AT_REST / RESTING_V : 0;
  }

  static double fastestFallVoltsPerSecond(HeartRegion region) {
    return isVentricular(region) ? FASTEST_FALL_VOLTS_PER_SECOND : Double.POSITIVE_INFINITY;
  }

  private static boolean isVentricular(HeartRegion region) {
    return region.compareTo(HeartRegion.HIS_BUNDLE) >= 0;
  }
}
