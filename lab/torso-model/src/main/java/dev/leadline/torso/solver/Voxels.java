package dev.leadline.torso.solver;

import dev.leadline.torso.solver.Conductor.Medium;
import java.util.stream.IntStream;

/**
 * A medium cut into cubes, whose corners are the nodes.
 *
 * <p>Sanjo et al. give an edge the mean conductivity of the four cubes round it, which lets blood
 * leak half a cube into its neighbours. Here an edge has the tissues along it in series, over the
 * share of those four cubes that is not air.
 */
final class Voxels implements GridLevel.Edges {
  private static final int CUBE_SAMPLES = 3;
  private static final int EDGE_SAMPLES = 8;

  final Point origin;
  final int nx;
  final int ny;
  final int nz;
  private final Medium medium;
  private final double metres;

  /** By [y][x, z] with a border of air: the conductivity at each node. */
  private final float[][] atNodes;

  /** Likewise the share of each cube that is tissue, and its conductivity averaged with the air. */
  private final float[][] filled;

  private final float[][] mean;

  Voxels(Medium medium, double metres) {
    this.medium = medium;
    this.metres = metres;
    Point low = medium.low();
    origin = new Point(below(low.x()), below(low.y()), below(low.z()));
    Point size = medium.high().minus(origin);
    nx = (int) (size.x() / metres) + 2;
    ny = (int) (size.y() / metres) + 2;
    nz = (int) (size.z() / metres) + 2;
    atNodes = new float[ny + 2][(nx + 2) * (nz + 2)];
    filled = new float[ny + 2][atNodes[0].length];
    mean = new float[ny + 2][atNodes[0].length];
    IntStream.range(0, ny).parallel().forEach(this::sampleNodes);
    IntStream.range(0, ny - 1).parallel().forEach(this::sampleCubes);
  }

  @Override
  public float siemens(int axis, int x, int y, int z) {
    float share = round(filled, axis, x, y, z);
    if (share == 0) {
      return 0;
    }
    int dx = axis == 0 ? 1 : 0;
    int dy = axis == 1 ? 1 : 0;
    int dz = axis == 2 ? 1 : 0;
    float first = atNodes[y + 1][index(x, z)];
    if (share == 1 && first == atNodes[y + 1 + dy][index(x + dx, z + dz)]) {
      return (float) (first * metres);
    }
    double resistivity = 0;
    int tissue = 0;
    for (int s = 0; s < EDGE_SAMPLES; s++) {
      double along = (s + 0.5) / EDGE_SAMPLES;
      float value = sample(x + dx * along, y + dy * along, z + dz * along);
      resistivity += value > 0 ? 1 / value : 0;
      tissue += value > 0 ? 1 : 0;
    }
    return (float)
        (metres * (tissue == 0 ? round(mean, axis, x, y, z) : share * tissue / resistivity));
  }

  /** Returns the mean over the four cubes round an edge. */
  private float round(float[][] cubes, int axis, int x, int y, int z) {
    float[] here = cubes[y + 1];
    float[] before = cubes[y];
    int row = nz + 2;
    int i = index(x, z);
    float sum =
        switch (axis) {
          case 0 -> here[i] + here[i - 1] + before[i] + before[i - 1];
          case 1 -> here[i] + here[i - 1] + here[i - row] + here[i - row - 1];
          default -> here[i] + here[i - row] + before[i] + before[i - row];
        };
    return sum / 4;
  }

  private double below(double coordinate) {
    return (Math.ceil(coordinate / metres) - 1) * metres;
  }

  private int index(int x, int z) {
    return (x + 1) * (nz + 2) + z + 1;
  }

  private float sample(double x, double y, double z) {
    return (float)
        medium.siemensPerMetre(
            origin.x() + x * metres, origin.y() + y * metres, origin.z() + z * metres);
  }

  private void sampleNodes(int y) {
    for (int x = 0; x < nx; x++) {
      for (int z = 0; z < nz; z++) {
        atNodes[y + 1][index(x, z)] = sample(x, y, z);
      }
    }
  }

  private void sampleCubes(int y) {
    for (int x = 0; x < nx - 1; x++) {
      for (int z = 0; z < nz - 1; z++) {
        int inTissue = 0;
        for (int corner = 0; corner < 8; corner++) {
          int node = index(x + (corner & 1), z + ((corner >> 1) & 1));
          inTissue += atNodes[y + 1 + (corner >> 2)][node] > 0 ? 1 : 0;
        }
        if (inTissue == 8) {
          filled[y + 1][index(x, z)] = 1;
        } else if (inTissue > 0) {
          sampleInside(x, y, z);
        }
      }
    }
  }

  private void sampleInside(int x, int y, int z) {
    float part = 1f / (CUBE_SAMPLES * CUBE_SAMPLES * CUBE_SAMPLES);
    for (int k = 0; k < CUBE_SAMPLES; k++) {
      for (int j = 0; j < CUBE_SAMPLES; j++) {
        for (int i = 0; i < CUBE_SAMPLES; i++) {
          float value = sample(x + middle(i), y + middle(j), z + middle(k));
          filled[y + 1][index(x, z)] += value > 0 ? part : 0;
          mean[y + 1][index(x, z)] += value * part;
        }
      }
    }
  }

  private static double middle(int sample) {
    return (sample + 0.5) / CUBE_SAMPLES;
  }
}
