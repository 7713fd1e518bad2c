package dev.leadline.placement.surface;

import dev.leadline.placement.lans.Square.Side;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * One beat's potentials over a thorax, at any spot, by interpolation within the mesh's triangles.
 * The origin lies within the chest at the level of V1 and V2, with x forward, y left and z up.
 */
public final class SkinPotentials {
  private static final double STEP_METRES = 0.004;
  private static final double STEP_RADIANS = 0.025;
  private static final double EDGE_TOLERANCE = 1e-9;

  private final double[][] nodes;
  private final int[][] triangles;
  private final double[][] microvolts;
  private final double rateHz;
  private final Map<SkinSpot, double[]> known = new HashMap<>();

  /** Where a level ray from the body's axis meets a triangle, as weights of its corners. */
  private record Hit(int triangle, double u, double v, double x, double y, double z) {
    double metresTo(Hit other) {
      return Math.sqrt(
          Math.pow(x - other.x, 2) + Math.pow(y - other.y, 2) + Math.pow(z - other.z, 2));
    }
  }

  /**
   * Takes a mesh in metres and a beat at each of its nodes.
   *
   * @param microvolts by node, then by sample
   */
  public SkinPotentials(double[][] nodes, int[][] triangles, double[][] microvolts, double rateHz) {
    this.nodes = nodes;
    this.triangles = triangles;
    this.microvolts = microvolts;
    this.rateHz = rateHz;
  }

  double rateHz() {
    return rateHz;
  }

  /**
   * Returns the beat at a spot.
   *
   * @throws IllegalArgumentException if the spot is off the mesh
   */
  double[] beatAt(SkinSpot spot) {
    return known.computeIfAbsent(spot, this::interpolate);
  }

  /** Returns the height of the beat between two spots, from lowest to highest. */
  double microvoltsBetween(SkinSpot negative, SkinSpot positive) {
    double[] from = beatAt(negative);
    double[] lead = beatAt(positive).clone();
    Arrays.setAll(lead, i -> lead[i] - from[i]);
    return Arrays.stream(lead).max().orElseThrow() - Arrays.stream(lead).min().orElseThrow();
  }

  private double[] interpolate(SkinSpot spot) {
    double midline = spot.side() == Side.FRONT ? 0 : Math.PI;
    double z = walk(height -> hit(height, midline), STEP_METRES, spot.upMetres());
    double turn = walk(angle -> hit(z, midline + angle), STEP_RADIANS, spot.acrossMetres());
    Hit hit = hit(z, midline + turn);
    int[] corners = triangles[hit.triangle];
    double[] beat = new double[microvolts[0].length];
    Arrays.setAll(
        beat,
        i ->
            (1 - hit.u - hit.v) * microvolts[corners[0]][i]
                + hit.u * microvolts[corners[1]][i]
                + hit.v * microvolts[corners[2]][i]);
    return beat;
  }

  /** Returns the parameter at which a curve on the skin is a signed distance from its start. */
  private static double walk(DoubleFunction<Hit> curve, double step, double metres) {
    double parameter = 0;
    double left = Math.abs(metres);
    Hit here = curve.apply(0);
    while (true) {
      Hit next = curve.apply(parameter + Math.copySign(step, metres));
      double stride = here.metresTo(next);
      if (stride >= left) {
        return parameter + Math.copySign(step * left / stride, metres);
      }
      parameter += Math.copySign(step, metres);
      left -= stride;
      here = next;
    }
  }

  private Hit hit(double z, double radians) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    for (int t = 0; t < triangles.length; t++) {
      // Seen along the ray, the triangle must cover the point (0, z).
      double[] a = nodes[triangles[t][0]];
      double[] b = nodes[triangles[t][1]];
      double[] c = nodes[triangles[t][2]];
      double aside = a[1] * cos - a[0] * sin;
      double toB = b[1] * cos - b[0] * sin - aside;
      double toC = c[1] * cos - c[0] * sin - aside;
      double area = toB * (c[2] - a[2]) - toC * (b[2] - a[2]);
      double u = (-aside * (c[2] - a[2]) - toC * (z - a[2])) / area;
      double v = (toB * (z - a[2]) + aside * (b[2] - a[2])) / area;
      double x = a[0] + u * (b[0] - a[0]) + v * (c[0] - a[0]);
      double y = a[1] + u * (b[1] - a[1]) + v * (c[1] - a[1]);
      if (Math.min(Math.min(u, v), 1 - u - v) >= -EDGE_TOLERANCE && x * cos + y * sin > 0) {
        return new Hit(t, u, v, x, y, z);
      }
    }
    throw new IllegalArgumentException(
        "an electrode falls off the thorax; lower the grid, or give a whole thorax in metres about"
            + " an origin at the level of V1");
  }
}
