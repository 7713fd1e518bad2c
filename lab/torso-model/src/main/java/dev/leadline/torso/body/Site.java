package dev.leadline.torso.body;

import dev.leadline.torso.solver.Point;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place for an electrode, measured as with a tape, so that it carries from body to body. */
public sealed interface Site {
  /** The chest electrodes, and the arm electrodes at Mason and Likar's sites. */
  Map<String, OnTrunk> STANDARD =
      Map.of(
          "V1", front(-0.025, 0),
          "V2", front(0.025, 0),
          "V3", front(0.06, -0.02),
          "V4", front(0.095, -0.04),
          "V5", front(0.155, -0.04),
          "V6", front(0.215, -0.04),
          "RA", front(-0.144, 0.115),
          "LA", front(0.144, 0.115));

  /**
   * Returns the point of the skin.
   *
   * @throws IllegalArgumentException if the body has no such place
   */
  Point on(Anatomy body);

  static OnTrunk front(double leftMetres, double upMetres) {
    return new OnTrunk(false, leftMetres, upMetres);
  }

  /**
   * Reads a standard name, "front:LEFT,UP" or "back:LEFT,UP" in millimetres, or "arm:DEGREES[,UP]".
   */
  static Site parse(String text) {
    String number = "\\s*([-+]?\\d{1,3}(?:\\.\\d{1,6})?)\\s*";
    String upper = text.strip().toUpperCase(Locale.ROOT);
    Matcher trunk = Pattern.compile("(FRONT|BACK):" + number + "," + number).matcher(upper);
    if (trunk.matches()) {
      return new OnTrunk(
          trunk.group(1).equals("BACK"),
          Double.parseDouble(trunk.group(2)) / 1000,
          Double.parseDouble(trunk.group(3)) / 1000);
    }
    Matcher arm = Pattern.compile("ARM:" + number + "(?:," + number + ")?").matcher(upper);
    if (arm.matches()) {
      double up = arm.group(2) == null ? 0 : Double.parseDouble(arm.group(2)) / 1000;
      return new OnArm(Double.parseDouble(arm.group(1)), up);
    }
    Site site = upper.equals("LL") ? new LeftLeg() : STANDARD.get(upper);
    if (site == null) {
      throw new IllegalArgumentException(
          "'%s' is not a site; give V1 to V6, RA, LA, LL, front:LEFT,UP or back:LEFT,UP in mm, or arm:DEGREES[,UP]"
              .formatted(text));
    }
    return site;
  }

  /**
   * A place on the chest, belly or back.
   *
   * @param leftMetres along the skin from the midline, toward the wearer's left
   * @param upMetres above the fourth intercostal space
   */
  record OnTrunk(boolean back, double leftMetres, double upMetres) implements Site {
    private static final double STEP_RADIANS = Math.toRadians(1);
    private static final double STRIDE_METRES = 0.004;
    private static final double UNDER_SKIN_METRES = 0.001;

    public OnTrunk moved(double left, double up) {
      return new OnTrunk(back, leftMetres + left, upMetres + up);
    }

    @Override
    public Point on(Anatomy body) {
      double left = Math.abs(leftMetres);
      Point last = skin(body, 0);
      for (int step = 1; step * STEP_RADIANS <= Math.PI; step++) {
        Point next = skin(body, step);
        double length = last.distance(next);
        if (left <= length) {
          return skin(body, step - 1 + left / length);
        }
        left -= length;
        last = next;
      }
      throw off("is more than halfway round the body");
    }

    private Point skin(Anatomy body, double steps) {
      double angle = Math.copySign(steps * STEP_RADIANS, leftMetres);
      Point out = new Point((back ? -1 : 1) * Math.cos(angle), Math.sin(angle), 0);
      Point inside = new Point(0, 0, upMetres);
      if (isAir(body, inside)) {
        throw off("is above or below the body");
      }
      for (double stride = STRIDE_METRES; stride > STRIDE_METRES / 1000; stride /= 4) {
        while (!isAir(body, inside.plus(out.times(stride)))) {
          inside = inside.plus(out.times(stride));
        }
      }
      return inside.minus(out.times(UNDER_SKIN_METRES));
    }

    private static boolean isAir(Anatomy body, Point point) {
      return body.tissueAt(point.x(), point.y(), point.z()) == Tissue.AIR;
    }

    private IllegalArgumentException off(String problem) {
      return new IllegalArgumentException(
          "the site %s %s; move it nearer the chest".formatted(this, problem));
    }

    @Override
    public String toString() {
      return (back ? "back:" : "front:")
          + Math.round(leftMetres * 1000)
          + ","
          + Math.round(upMetres * 1000);
    }
  }

  /**
   * Mason and Likar's site over the left hip, or near the lower edge of a body that ends above it.
   */
  record LeftLeg() implements Site {
    private static final double LEFT_METRES = 0.144;
    private static final double UP_METRES = -0.317;
    private static final double FROM_EDGE_METRES = 0.03;

    public OnTrunk of(Anatomy body) {
      return front(LEFT_METRES, Math.max(UP_METRES, body.low().z() + FROM_EDGE_METRES));
    }

    @Override
    public Point on(Anatomy body) {
      return of(body).on(body);
    }
  }

  /**
   * A place on the left upper arm.
   *
   * @param degrees 0 is in front, and 90 on the outside
   * @param upMetres toward the shoulder, from halfway down
   */
  record OnArm(double degrees, double upMetres) implements Site {
    private static final double REACH_METRES = 0.12;

    public OnArm {
      if (!(Math.abs(upMetres) <= REACH_METRES)) {
        throw new IllegalArgumentException(
            "an arm site is at most 120 mm above or below the middle of the upper arm");
      }
    }

    @Override
    public Point on(Anatomy body) {
      if (body instanceof Torso torso) {
        return torso.onLeftArm(degrees, upMetres);
      }
      throw new IllegalArgumentException("a body from meshes has no arm sites; use front or back");
    }
  }
}
