package dev.leadline.torso.solver;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A medium as a network of conductances between the corners of its voxels. Threads may share it.
 */
public final class Conductor {
  private static final int COARSEST_NODES = 100;

  /**
   * Merged blocks conduct twice too well. Dividing by a little under 2 makes up for most of that
   * and keeps the cycle positive definite.
   */
  private static final float COARSE_SCALE = 1 / 1.8f;

  /** Takes a node's share of something at a point. */
  interface Shares {
    void accept(int colour, int plane, int cell, double share);
  }

  private final Point origin;
  private final double metres;
  private final List<GridLevel> levels = new ArrayList<>();

  /** Cuts a medium into voxels of this side. */
  public Conductor(Medium medium, double voxelMetres) {
    Voxels voxels = new Voxels(medium, voxelMetres);
    origin = voxels.origin;
    metres = voxelMetres;
    GridLevel level = new GridLevel(voxels.nx, voxels.ny, voxels.nz, voxels);
    levels.add(level);
    do {
      level = level.coarser(COARSE_SCALE);
      levels.add(level);
    } while (level.bodyNodes() > COARSEST_NODES);
  }

  /** Returns the number of unknowns. */
  public long nodes() {
    return finest().bodyNodes();
  }

  /** Adds everything that decides a solution to a digest. */
  public void describe(MessageDigest digest) {
    GridLevel level = finest();
    ByteBuffer bytes = ByteBuffer.allocate(Math.max(64, level.cells * Float.BYTES));
    bytes.putDouble(origin.x()).putDouble(origin.y()).putDouble(origin.z()).putDouble(metres);
    digest.update(bytes.putInt(level.nx).putInt(level.ny).putInt(level.nz).array());
    for (float[][] planes : level.diagonal) {
      for (float[] plane : planes) {
        bytes.clear().asFloatBuffer().put(plane);
        digest.update(bytes.array());
      }
    }
  }

  GridLevel finest() {
    return levels.get(0);
  }

  List<GridLevel> levels() {
    return levels;
  }

  /**
   * Shares a point among the corners of its voxel that conduct. Currents and readings use the same
   * shares, which is what makes reciprocity exact.
   */
  void spread(Point point, Shares shares) {
    Point at = point.minus(origin).times(1 / metres);
    double total = corners(at, 1, (colour, plane, cell, share) -> {});
    if (!(total > 0)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the point at (%.0f, %.0f, %.0f) mm is outside the body",
              point.x() * 1000,
              point.y() * 1000,
              point.z() * 1000));
    }
    corners(at, 1 / total, shares);
  }

  private double corners(Point at, double scale, Shares shares) {
    GridLevel level = finest();
    double total = 0;
    for (int corner = 0; corner < 8; corner++) {
      int x = (int) Math.floor(at.x()) + (corner & 1);
      int y = (int) Math.floor(at.y()) + ((corner >> 1) & 1);
      int z = (int) Math.floor(at.z()) + (corner >> 2);
      if (level.conducts(x, y, z)) {
        double share = nearness(at.x(), x) * nearness(at.y(), y) * nearness(at.z(), z);
        shares.accept(level.colour(x, y, z), y + 1, level.cell(x, z), share * scale);
        total += share;
      }
    }
    return total;
  }

  private static double nearness(double coordinate, int node) {
    return 1 - Math.abs(coordinate - node);
  }

  /** Current that enters the body at a point. Those of one solve must sum to zero. */
  public record Current(Point at, double amperes) {
    /** Returns one ampere that enters at one point and leaves at another. */
    public static List<Current> between(Point source, Point sink) {
      return List.of(new Current(source, 1), new Current(sink, -1));
    }
  }

  /** Something that conducts, in air. Several threads ask it at once. */
  public interface Medium {
    /** Returns the lowest corner of a box that holds it all. */
    Point low();

    /** Returns the highest corner of that box. */
    Point high();

    /** Returns the conductivity, which is 0 in air. */
    double siemensPerMetre(double x, double y, double z);
  }
}
