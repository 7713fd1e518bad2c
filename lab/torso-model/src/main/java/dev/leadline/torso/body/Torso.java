package dev.leadline.torso.body;

import dev.leadline.torso.solver.Point;

/**
 * A trunk from the hips to the neck, with upper arms, made of simple solids in adult proportions.
 * The skeleton and organs are the same for everyone; BMI thickens the muscle and fat over them. It
 * stands in for the papers' XCAT phantom and COMSOL mesh, which are not public.
 */
public final class Torso implements Anatomy {
  private static final double BOTTOM_METRES = -0.36;
  private static final double SKIN_METRES = 0.002;

  /** The outside of the rib cage, which the belly continues. */
  private static final double CAGE_HALF_DEPTH_METRES = 0.098;

  private static final double CAGE_HALF_WIDTH_METRES = 0.14;
  private static final double DOME_FROM_METRES = 0.04;
  private static final double CAGE_TOP_METRES = 0.185;
  private static final double RIB_THICKNESS_METRES = 0.008;
  private static final double RIB_PITCH_METRES = 0.03;
  private static final double RIB_SHARE = 0.42;
  private static final double RIB_SLOPE = 0.25;
  private static final double LOWEST_RIB_METRES = -0.14;
  private static final double DIAPHRAGM_METRES = -0.075;
  private static final double HUMERUS_RADIUS_METRES = 0.011;
  private static final double SHOULDER_HEIGHT_METRES = 0.135;
  private static final Point SHOULDER_TO_ELBOW = new Point(0, 0.11, -0.28);

  /** Arm circumference per unit of BMI, from Escalona et al., Sensors 22:7240. */
  private static final double ARM_METRES_PER_BMI = 0.011455;

  private static final Ellipsoid STERNUM = new Ellipsoid(0.09, 0, 0.035, 0.03, 0.016, 0.1);
  private static final Ellipsoid SPINE = new Ellipsoid(-0.066, 0, -0.08, 0.02, 0.02, 1);

  /** The left lung; the right is its mirror image. */
  private static final Ellipsoid LUNG = new Ellipsoid(-0.012, 0.076, -0.02, 0.088, 0.058, 0.175);

  private final HeartPose heart;
  private final double muscleMetres;
  private final double fatMetres;
  private final double armRadiusMetres;
  private final Point shoulder;

  public Torso(Physique physique) {
    this(physique, new HeartPose(physique));
  }

  public Torso(Physique physique, HeartPose heart) {
    this.heart = heart;
    double overLeanest = physique.bmi() - 15;
    muscleMetres = 0.004 + 0.0006 * overLeanest;
    fatMetres = 0.001 + 0.0012 * overLeanest;
    armRadiusMetres = ARM_METRES_PER_BMI * physique.bmi() / (2 * Math.PI);
    double side = CAGE_HALF_WIDTH_METRES + coverMetres();
    shoulder = new Point(0, side + armRadiusMetres / 2, SHOULDER_HEIGHT_METRES);
  }

  @Override
  public Point low() {
    Point high = high();
    return new Point(-high.x(), -high.y(), BOTTOM_METRES);
  }

  @Override
  public Point high() {
    return new Point(
        CAGE_HALF_DEPTH_METRES + coverMetres(),
        shoulder.y() + SHOULDER_TO_ELBOW.y() + armRadiusMetres,
        Math.max(CAGE_TOP_METRES + coverMetres(), shoulder.z() + armRadiusMetres));
  }

  @Override
  public Tissue tissueAt(double x, double y, double z) {
    if (z < BOTTOM_METRES) {
      return Tissue.AIR;
    }
    double side = Math.abs(y);
    double overCage = overCage(x, side, z);
    if (overCage < 0) {
      Tissue inHeart = heart.tissueAt(x, y, z);
      return inHeart != null ? inHeart : withinCage(x, side, z, -overCage);
    }
    Point point = new Point(x, side, z);
    double fromHumerus = fromLine(point, shoulder, SHOULDER_TO_ELBOW);
    if (fromHumerus < HUMERUS_RADIUS_METRES) {
      return Tissue.BONE;
    }
    double fromGirdle = fromLine(point, shoulder, new Point(0, -shoulder.y(), 0));
    double inArm = armRadiusMetres - Math.min(fromHumerus, fromGirdle);
    double inTrunk = coverMetres() - overCage;
    if (inTrunk > SKIN_METRES + fatMetres || inArm > SKIN_METRES + fatMetres / 2) {
      return Tissue.MUSCLE;
    }
    double depth = Math.max(inArm, inTrunk);
    return depth > SKIN_METRES ? Tissue.FAT : depth > 0 ? Tissue.SKIN : Tissue.AIR;
  }

  /** Returns the skin at a {@link Site.OnArm}. */
  Point onLeftArm(double degrees, double upMetres) {
    Point outward = Point.FORWARD.cross(SHOULDER_TO_ELBOW.unit());
    double angle = Math.toRadians(degrees);
    Point direction = Point.FORWARD.times(Math.cos(angle)).plus(outward.times(Math.sin(angle)));
    Point middle =
        shoulder.plus(SHOULDER_TO_ELBOW.times(0.5 - upMetres / SHOULDER_TO_ELBOW.length()));
    return middle.plus(direction.times(armRadiusMetres - SKIN_METRES / 2));
  }

  private double coverMetres() {
    return muscleMetres + fatMetres + SKIN_METRES;
  }

  /** Returns how far outside the cage a point is. A section lies between an ellipse and a box. */
  private static double overCage(double x, double side, double z) {
    double up = Math.max(0, z - DOME_FROM_METRES);
    double u = square(x / CAGE_HALF_DEPTH_METRES);
    double v = square(side / CAGE_HALF_WIDTH_METRES);
    double section = (u + v + Math.sqrt(u * u + v * v)) / 2;
    double height = square(up / (CAGE_TOP_METRES - DOME_FROM_METRES));
    double share = Math.sqrt(Math.sqrt(section * section + height * height));
    double radius = Math.sqrt(x * x + side * side + up * up);
    return share == 0 ? -CAGE_HALF_DEPTH_METRES : radius - radius / share;
  }

  private static Tissue withinCage(double x, double side, double z, double depth) {
    if (SPINE.holds(x, side, z)) {
      return Tissue.BONE;
    }
    if (depth < RIB_THICKNESS_METRES) {
      double ribs = (z + RIB_SLOPE * (x - CAGE_HALF_DEPTH_METRES)) / RIB_PITCH_METRES;
      boolean rib =
          z > LOWEST_RIB_METRES && Math.abs(ribs - Math.floor(ribs) - 0.5) < RIB_SHARE / 2;
      return rib || STERNUM.holds(x, side, z) ? Tissue.BONE : Tissue.MUSCLE;
    }
    return z > DIAPHRAGM_METRES && LUNG.holds(x, side, z) ? Tissue.LUNG : Tissue.TORSO;
  }

  private static double fromLine(Point point, Point start, Point along) {
    Point from = point.minus(start);
    double share = Math.max(0, Math.min(1, from.dot(along) / along.dot(along)));
    return from.distance(along.times(share));
  }

  private static double square(double value) {
    return value * value;
  }
}
