package dev.leadline.torso.body;

import dev.leadline.torso.solver.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/** A closed surface of triangles, wound either way. */
public final class Mesh {
  private static final double LARGEST_METRES = 1.2;
  private static final int BINS = 48;

  /** Moves upright rays off the round coordinates at which they could graze an edge. */
  private static final Point NUDGE = new Point(1.23e-8, 0.71e-8, 0);

  /** A triangle, with the numbers of its corners among the nodes. */
  public record Face(int a, int b, int c) {}

  private final List<Point> nodes;
  private final List<Face> faces;
  private final Point low;
  private final Point high;

  /** The faces over each square of the floor. */
  private final List<List<Face>> bins = new ArrayList<>();

  /**
   * Takes nodes as [node][x, y, z] in metres, and triangles as [triangle][corner].
   *
   * @throws IllegalArgumentException if the surface is open or too large to be in metres
   */
  public Mesh(double[][] coordinates, int[][] triangles) {
    nodes = Arrays.stream(coordinates).map(c -> new Point(c[0], c[1], c[2])).toList();
    faces = Arrays.stream(triangles).map(t -> new Face(t[0], t[1], t[2])).toList();
    low = extreme(nodes.stream(), Math::min);
    high = extreme(nodes.stream(), Math::max);
    if (Stream.of(low, high).anyMatch(corner -> corner.length() > LARGEST_METRES)) {
      throw new IllegalArgumentException(
          "the mesh reaches over 1.2 m from the chest's centre; give it in metres from there");
    }
    requireClosed();
    Stream.generate(ArrayList<Face>::new).limit(BINS * BINS).forEach(bins::add);
    faces.forEach(this::file);
  }

  public List<Point> nodes() {
    return nodes;
  }

  public List<Face> faces() {
    return faces;
  }

  /** Returns a face's normal by the right-hand rule, as long as the face is large in m². */
  public Point area(Face face) {
    Point a = nodes.get(face.a);
    return nodes.get(face.b).minus(a).cross(nodes.get(face.c).minus(a)).times(0.5);
  }

  /** Returns the volume in m³, which is negative if the normals point inward. */
  public double signedVolume() {
    return faces.stream().mapToDouble(face -> area(face).dot(nodes.get(face.a)) / 3).sum();
  }

  Point low() {
    return low;
  }

  Point high() {
    return high;
  }

  /** A point is inside if a ray up from it crosses the surface an odd number of times. */
  boolean holds(Point point) {
    Point p = point.plus(NUDGE);
    if (p.x() < low.x() || p.x() > high.x() || p.y() < low.y() || p.y() > high.y()) {
      return false;
    }
    boolean inside = false;
    for (Face face : bins.get(column(p) * BINS + row(p))) {
      Point a = nodes.get(face.a).minus(p);
      Point b = nodes.get(face.b).minus(p);
      Point c = nodes.get(face.c).minus(p);
      double u = b.cross(c).z();
      double v = c.cross(a).z();
      double w = a.cross(b).z();
      if (u * v > 0 && u * w > 0 && (u * a.z() + v * b.z() + w * c.z()) / u > 0) {
        inside = !inside;
      }
    }
    return inside;
  }

  private void requireClosed() {
    Set<List<Integer>> unpaired = new HashSet<>();
    for (Face face : faces) {
      for (int[] ends : new int[][] {{face.a, face.b}, {face.b, face.c}, {face.c, face.a}}) {
        List<Integer> edge = List.of(Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]));
        if (!unpaired.remove(edge)) {
          unpaired.add(edge);
        }
      }
    }
    if (!unpaired.isEmpty()) {
      throw new IllegalArgumentException(
          "the mesh is open along " + unpaired.size() + " edges; close its holes");
    }
  }

  private void file(Face face) {
    List<Point> corners = List.of(nodes.get(face.a), nodes.get(face.b), nodes.get(face.c));
    Point from = extreme(corners.stream(), Math::min);
    Point to = extreme(corners.stream(), Math::max);
    for (int column = column(from); column <= column(to); column++) {
      for (int row = row(from); row <= row(to); row++) {
        bins.get(column * BINS + row).add(face);
      }
    }
  }

  private int column(Point point) {
    return Math.min(BINS - 1, (int) (BINS * (point.x() - low.x()) / (high.x() - low.x())));
  }

  private int row(Point point) {
    return Math.min(BINS - 1, (int) (BINS * (point.y() - low.y()) / (high.y() - low.y())));
  }

  private static Point extreme(Stream<Point> points, DoubleBinaryOperator pick) {
    return points
        .reduce(
            (p, q) ->
                new Point(
                    pick.applyAsDouble(p.x(), q.x()),
                    pick.applyAsDouble(p.y(), q.y()),
                    pick.applyAsDouble(p.z(), q.z())))
        .orElseThrow();
  }
}
