package dev.leadline.torso.solver;

/** A place or a direction, in metres: x forward, y to the body's left, z up. */
public record Point(double x, double y, double z) {
  public static final Point ORIGIN = new Point(0, 0, 0);
  public static final Point FORWARD = new Point(1, 0, 0);
  public static final Point LEFT = new Point(0, 1, 0);
  public static final Point UP = new Point(0, 0, 1);

  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y, z + other.z);
  }

  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y, z - other.z);
  }

  public Point times(double factor) {
    return new Point(x * factor, y * factor, z * factor);
  }

  /** Returns the point this share of the way to another. */
  public Point toward(Point other, double share) {
    return plus(other.minus(this).times(share));
  }

  public double dot(Point other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Point cross(Point other) {
    return new Point(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public double distance(Point other) {
    return minus(other).length();
  }

  public Point unit() {
    return times(1 / length());
  }
}
