package dev.leadline.torso.body;

import dev.leadline.torso.solver.Point;

/** An ellipsoid whose axes are those of its frame. */
record Ellipsoid(Point centre, Point radii) {
  Ellipsoid(double x, double y, double z, double radiusX, double radiusY, double radiusZ) {
    this(new Point(x, y, z), new Point(radiusX, radiusY, radiusZ));
  }

  boolean holds(Point point) {
    return holds(point.x(), point.y(), point.z());
  }

  boolean holds(double x, double y, double z) {
    double u = (x - centre.x()) / radii.x();
    double v = (y - centre.y()) / radii.y();
    double w = (z - centre.z()) / radii.z();
    return u * u + v * v + w * w < 1;
  }

  Ellipsoid grown(double metres) {
    return new Ellipsoid(centre, radii.plus(new Point(metres, metres, metres)));
  }

  /** Returns a point of the surface by its angles round the z axis and from the equator. */
  Point surface(double aroundDegrees, double latitudeDegrees) {
    double around = Math.toRadians(aroundDegrees);
    double latitude = Math.toRadians(latitudeDegrees);
    return centre.plus(
        new Point(
            radii.x() * Math.cos(latitude) * Math.cos(around),
            radii.y() * Math.cos(latitude) * Math.sin(around),
            radii.z() * Math.sin(latitude)));
  }
}
