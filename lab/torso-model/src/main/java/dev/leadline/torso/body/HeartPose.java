package dev.leadline.torso.body;

import dev.leadline.torso.solver.Point;
import org.jspecify.annotations.Nullable;

/** Where the {@link Chambers} lie in a body, how they are turned and how large they are. */
public final class HeartPose {
  private static final Point CENTRE = new Point(0.025, 0.026, -0.008);

  /** The long axis points forward, left and down; the right ventricle lies in front. */
  private static final Point TO_APEX = new Point(0.55, 0.65, -0.52).unit();

  private static final Point TO_FRONT_WALL = TO_APEX.cross(new Point(-0.75, 0.66, 0)).unit();
  private static final Point TO_RIGHT_VENTRICLE = TO_APEX.cross(TO_FRONT_WALL);

  private final Point centre;
  private final double scale;
  private final Point x;
  private final Point y;
  private final Point z;

  public HeartPose(Physique physique) {
    this(physique, Point.ORIGIN);
  }

  /** The heart lies {@code shift} from its usual place. */
  public HeartPose(Physique physique, Point shift) {
    centre = CENTRE.plus(shift);
    scale = Math.cbrt(physique.heartPercent() / 100);
    double turn = Math.toRadians(physique.heartDegrees());
    x = turned(TO_RIGHT_VENTRICLE, turn);
    y = turned(TO_FRONT_WALL, turn);
    z = turned(TO_APEX, turn);
  }

  /** Returns where in the body a point of the chambers is. */
  public Point toBody(Point inHeart) {
    Point from = inHeart.minus(Chambers.CENTRE).times(scale);
    return centre.plus(x.times(from.x())).plus(y.times(from.y())).plus(z.times(from.z()));
  }

  /** Returns the heart's length over the usual. */
  public double scale() {
    return scale;
  }

  /** Returns heart or blood, or null outside the heart. */
  public @Nullable Tissue tissueAt(double bodyX, double bodyY, double bodyZ) {
    Point from = new Point(bodyX, bodyY, bodyZ).minus(centre).times(1 / scale);
    if (from.dot(from) > Chambers.REACH_METRES * Chambers.REACH_METRES) {
      return null;
    }
    return Chambers.tissueAt(
        new Point(from.dot(x), from.dot(y), from.dot(z)).plus(Chambers.CENTRE));
  }

  private static Point turned(Point axis, double radians) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    return new Point(cos * axis.x() - sin * axis.y(), sin * axis.x() + cos * axis.y(), axis.z());
  }
}
