package dev.leadline.recordings.surface;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** A surface of triangles, in metres: x forward, y to the left, z up. */
public final class SurfaceMesh {
  private final double[][] nodes;
  private final int[][] triangles;

  private SurfaceMesh(double[][] nodes, int[][] triangles) {
    this.nodes = nodes;
    this.triangles = triangles;
  }

  /**
   * Reads ECGSIM's {@code .tri} format: a count and lines of "number x y z", then a count and lines
   * of "number a b c", with nodes numbered from 1. What follows is ignored.
   */
  public static SurfaceMesh read(Path file) throws IOException {
    NumberLines lines = new NumberLines(file);
    double[][] nodes = new double[lines.nextCount()][];
    for (int n = 0; n < nodes.length; n++) {
      nodes[n] = Arrays.copyOfRange(lines.next(4), 1, 4);
    }
    int[][] triangles = new int[lines.nextCount()][3];
    for (int[] triangle : triangles) {
      double[] line = lines.next(4);
      for (int corner = 0; corner < 3; corner++) {
        triangle[corner] = lines.whole(line[corner + 1], nodes.length) - 1;
      }
    }
    return new SurfaceMesh(nodes, triangles);
  }

  /** Returns a copy of the nodes, as [node][x, y, z]. */
  public double[][] nodes() {
    return Arrays.stream(nodes).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns a copy of the triangles, as [triangle][corner], with nodes numbered from 0. */
  public int[][] triangles() {
    return Arrays.stream(triangles).map(int[]::clone).toArray(int[][]::new);
  }

  public int nodeCount() {
    return nodes.length;
  }
}
