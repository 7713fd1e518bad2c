package dev.leadline.torso.body;

import dev.leadline.torso.solver.Point;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A heart of usual size in its own frame: x from the left ventricle toward the right, y toward the
 * front wall, and z from the middle of the mitral valve to the apex.
 */
public final class Chambers {
  /** Half the side of a cube round {@link #CENTRE} that holds it all. */
  public static final double REACH_METRES = 0.075;

  public static final Point CENTRE = new Point(0.014, 0, 0.022);

  private static final double LINING_METRES = 0.003;
  private static final Ellipsoid LEFT_VENTRICLE = new Ellipsoid(0, 0, 0.022, 0.035, 0.035, 0.07);
  private static final Ellipsoid LEFT_CAVITY = LEFT_VENTRICLE.grown(-0.011);
  private static final Ellipsoid LEFT_LINING = LEFT_CAVITY.grown(LINING_METRES);
  private static final Ellipsoid SEPTAL_CORE = LEFT_VENTRICLE.grown(-LINING_METRES);
  private static final Ellipsoid RIGHT_VENTRICLE =
      new Ellipsoid(0.02, 0, 0.016, 0.042, 0.037, 0.064);
  private static final Ellipsoid RIGHT_CAVITY = RIGHT_VENTRICLE.grown(-0.005);
  private static final Ellipsoid RIGHT_LINING = RIGHT_CAVITY.grown(0.002);
  private static final Ellipsoid LEFT_ATRIUM = new Ellipsoid(-0.002, 0, -0.02, 0.026, 0.025, 0.024);
  private static final Ellipsoid RIGHT_ATRIUM =
      new Ellipsoid(0.041, 0, -0.019, 0.024, 0.026, 0.026);
  private static final Ellipsoid LEFT_ATRIAL_CAVITY = LEFT_ATRIUM.grown(-0.004);
  private static final Ellipsoid RIGHT_ATRIAL_CAVITY = RIGHT_ATRIUM.grown(-0.004);
  private static final Point SINUS = RIGHT_ATRIUM.surface(60, -45);
  private static final double SINUS_RADIUS_METRES = 0.01;

  /** The node and the bundle lie end to end, in a column through the top of the septum. */
  private static final Point JUNCTION = new Point(0.028, 0, 0);

  private static final double JUNCTION_RADIUS_METRES = 0.0075;
  private static final double NODE_FROM_METRES = -0.008;
  private static final double BUNDLE_FROM_METRES = 0.008;
  private static final double BRANCHES_FROM_METRES = 0.018;
  private static final double BRANCH_HALF_WIDTH_METRES = 0.01;
  private static final double LEFT_PURKINJE_FROM_METRES = 0.03;
  private static final double RIGHT_PURKINJE_FROM_METRES = 0.05;
  private static final double FREE_WALL_PURKINJE_FROM_METRES = 0.015;

  private Chambers() {}

  /** Returns heart or blood, or null outside the heart. */
  static @Nullable Tissue tissueAt(Point point) {
    if (regionAt(point) != null) {
      return Tissue.HEART;
    }
    boolean inside =
        point.z() < 0
            ? LEFT_ATRIUM.holds(point) || RIGHT_ATRIUM.holds(point)
            : LEFT_VENTRICLE.holds(point) || RIGHT_VENTRICLE.holds(point);
    return inside ? Tissue.BLOOD : null;
  }

  /** Returns the region of muscle at a point, or null in blood and outside the heart. */
  public static @Nullable HeartRegion regionAt(Point point) {
    double z = point.z();
    if (z >= NODE_FROM_METRES
        && z < BRANCHES_FROM_METRES
        && point.distance(new Point(JUNCTION.x(), JUNCTION.y(), z)) < JUNCTION_RADIUS_METRES) {
      return z < BUNDLE_FROM_METRES ? HeartRegion.ATRIOVENTRICULAR_NODE : HeartRegion.HIS_BUNDLE;
    }
    return z < 0 ? atrial(point) : ventricular(point);
  }

  /** Returns the points of a cubic lattice that lie in muscle. */
  public static List<Point> lattice(double pitchMetres) {
    List<Point> points = new ArrayList<>();
    int reach = (int) (REACH_METRES / pitchMetres);
    for (int x = -reach; x <= reach; x++) {
      for (int y = -reach; y <= reach; y++) {
        for (int z = -reach; z <= reach; z++) {
          Point point = CENTRE.plus(new Point(x + 0.5, y + 0.5, z + 0.5).times(pitchMetres));
          if (regionAt(point) != null) {
            points.add(point);
          }
        }
      }
    }
    return points;
  }

  /** Returns how far a ventricular point lies through its wall: 0 inside, 1 on the outside. */
  public static double wallDepth(Point point) {
    boolean left = LEFT_VENTRICLE.holds(point);
    Ellipsoid cavity = left ? LEFT_CAVITY : RIGHT_CAVITY;
    double wall = (left ? LEFT_VENTRICLE : RIGHT_VENTRICLE).radii().x() - cavity.radii().x();
    double depth = 0;
    while (depth < 1 && !cavity.grown(depth * wall).holds(point)) {
      depth += 1.0 / 16;
    }
    boolean septum = left && RIGHT_CAVITY.holds(point);
    return septum ? Math.min(depth, 1 - depth) : depth;
  }

  /** Returns the course of the bundle of His, from the node to where it forks. */
  public static List<Point> hisBundle() {
    return List.of(JUNCTION.plus(new Point(0, 0, NODE_FROM_METRES)), fork());
  }

  /** Returns the course of a bundle branch, from the fork down its side of the septum. */
  public static List<Point> bundleBranch(boolean left) {
    List<Point> course = new ArrayList<>(List.of(fork()));
    for (int latitude = 10; latitude <= (left ? 80 : 50); latitude += 10) {
      course.add((left ? LEFT_LINING : SEPTAL_CORE).surface(0, latitude));
    }
    return course;
  }

  /**
   * Returns the course of a Purkinje fibre, from the end of its branch up a free wall to the base.
   *
   * @param aroundDegrees where on the wall: 0 is the heart's right, 90 its front
   */
  public static List<Point> purkinjeFibre(boolean left, double aroundDegrees) {
    List<Point> branch = bundleBranch(left);
    List<Point> course = new ArrayList<>(List.of(branch.get(branch.size() - 1)));
    for (int latitude = left ? 80 : 60; latitude >= -10; latitude -= 10) {
      course.add((left ? LEFT_LINING : RIGHT_LINING).surface(aroundDegrees, latitude));
    }
    return course;
  }

  private static Point fork() {
    return JUNCTION.plus(new Point(0, 0, BRANCHES_FROM_METRES));
  }

  private static @Nullable HeartRegion atrial(Point point) {
    if (!(LEFT_ATRIUM.holds(point) || RIGHT_ATRIUM.holds(point))
        || LEFT_ATRIAL_CAVITY.holds(point)
        || RIGHT_ATRIAL_CAVITY.holds(point)) {
      return null;
    }
    boolean sinus = point.distance(SINUS) < SINUS_RADIUS_METRES;
    return sinus ? HeartRegion.SINOATRIAL_NODE : HeartRegion.ATRIA;
  }

  private static @Nullable HeartRegion ventricular(Point point) {
    if (LEFT_VENTRICLE.holds(point)) {
      if (LEFT_CAVITY.holds(point)) {
        return null;
      }
      if (LEFT_LINING.holds(point)) {
        return point.x() > 0 ? septalLining(point, LEFT_PURKINJE_FROM_METRES) : freeLining(point);
      }
      boolean rightLining = RIGHT_CAVITY.holds(point) && !SEPTAL_CORE.holds(point);
      return rightLining ? septalLining(point, RIGHT_PURKINJE_FROM_METRES) : HeartRegion.VENTRICLES;
    }
    if (!RIGHT_VENTRICLE.holds(point) || RIGHT_CAVITY.holds(point)) {
      return null;
    }
    return RIGHT_LINING.holds(point) ? freeLining(point) : HeartRegion.VENTRICLES;
  }

  private static HeartRegion septalLining(Point point, double purkinjeFromMetres) {
    if (point.z() >= purkinjeFromMetres) {
      return HeartRegion.PURKINJE_FIBRES;
    }
    boolean branch =
        point.z() >= BUNDLE_FROM_METRES + LINING_METRES
            && Math.abs(point.y()) < BRANCH_HALF_WIDTH_METRES;
    return branch ? HeartRegion.BUNDLE_BRANCHES : HeartRegion.VENTRICLES;
  }

  private static HeartRegion freeLining(Point point) {
    boolean reached = point.z() >= FREE_WALL_PURKINJE_FROM_METRES;
    return reached ? HeartRegion.PURKINJE_FIBRES : HeartRegion.VENTRICLES;
  }

  /** The seven excitable regions of Castaño and Hernández's heart, in the order that they fire. */
  public enum HeartRegion {
    SINOATRIAL_NODE,
    ATRIA,
    ATRIOVENTRICULAR_NODE,
    HIS_BUNDLE,
    BUNDLE_BRANCHES,
    PURKINJE_FIBRES,
    VENTRICLES;

    /**
     * Returns whether excitation passes where the two touch. Fibrous tissue parts all the others.
     */
    @SuppressWarnings("EnumOrdinal") // The order is the conduction path.
    public boolean joins(HeartRegion other) {
      return Math.abs(ordinal() - other.ordinal()) <= 1;
    }
  }
}
