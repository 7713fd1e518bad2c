package dev.leadline.torso.solver;

import static dev.leadline.torso.solver.GridLevel.BLACK;
import static dev.leadline.torso.solver.GridLevel.RED;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric multigrid W-cycle from one level down, in single precision. It smooths by red-black
 * Gauss-Seidel and merges nodes in blocks of eight, which follows any outline and keeps a stencil
 * of seven points on every level.
 */
final class WCycle {
  private static final int COARSEST_SWEEPS = 8;

  final float[][][] potential;
  final float[][][] current;
  final Slabs slabs;
  private final GridLevel level;
  private final @Nullable WCycle below;

  /** By half and cell, the place of its block in {@link PlaneLoops#coarse}. */
  private final int[][] blocks;

  WCycle(List<GridLevel> levels, int threads) {
    level = levels.get(0);
    potential = level.field();
    current = level.field();
    slabs = new Slabs(level, threads);
    blocks = new int[2][level.cells];
    below = levels.size() == 1 ? null : new WCycle(levels.subList(1, levels.size()), threads);
    if (below != null) {
      GridLevel coarse = below.level;
      for (int x = 0; x < level.nx; x++) {
        for (int z = 0; z < level.nz; z++) {
          blocks[level.half(x, z)][level.cell(x, z)] =
              coarse.half(x / 2, z / 2) * coarse.cells + coarse.cell(x / 2, z / 2);
        }
      }
    }
  }

  /**
   * Estimates the potential of a current that enters at black nodes only. The caller has taken the
   * first step, by setting the black potential to current over diagonal.
   */
  void fromBlackCurrent() {
    correct(true);
    relax(BLACK);
    relax(RED);
  }

  private void solve() {
    if (below == null) {
      removeMean(current);
    }
    slabs.each(
        (slab, plane, lanes) ->
            lanes.product(
                potential[RED][plane], current[RED][plane], level.inverseDiagonal[RED][plane]));
    for (int cycle = 0; cycle < (below == null ? COARSEST_SWEEPS : 2); cycle++) {
      relax(BLACK);
      correct(false);
      relax(BLACK);
      relax(RED);
    }
    if (below == null) {
      removeMean(potential);
    }
  }

  /** Current cannot leave the body, so a net current from rounding would raise it without end. */
  private void removeMean(float[][][] field) {
    double sum = 0;
    for (int colour = RED; colour <= BLACK; colour++) {
      for (int plane = 1; plane <= level.ny; plane++) {
        for (int i = level.from[plane]; i < level.to[plane]; i++) {
          sum += level.diagonal[colour][plane][i] > 0 ? field[colour][plane][i] : 0;
        }
      }
    }
    float mean = (float) (sum / level.bodyNodes());
    for (int colour = RED; colour <= BLACK; colour++) {
      for (int plane = 1; plane <= level.ny; plane++) {
        for (int i = level.from[plane]; i < level.to[plane]; i++) {
          field[colour][plane][i] -= mean;
        }
      }
    }
  }

  private void relax(int colour) {
    slabs.each(
        (slab, plane, lanes) -> {
          lanes.gather(colour, plane, potential[1 - colour]);
          lanes.scaledSum(
              potential[colour][plane],
              current[colour][plane],
              lanes.inflow,
              level.inverseDiagonal[colour][plane]);
        });
  }

  /** Black was relaxed last and is relaxed next, so only red has a residual or needs correcting. */
  private void correct(boolean redIsZero) {
    WCycle coarse = below;
    if (coarse != null) {
      slabs.each((slab, plane, lanes) -> restrict(plane, lanes, coarse, redIsZero));
      coarse.solve();
      slabs.each((slab, plane, lanes) -> prolong(plane, lanes, coarse, redIsZero));
    }
  }

  private void restrict(int plane, PlaneLoops lanes, WCycle coarse, boolean redIsZero) {
    float[] residual = lanes.inflow;
    lanes.gather(RED, plane, potential[BLACK]);
    if (!redIsZero) {
      lanes.productLess(residual, level.diagonal[RED][plane], potential[RED][plane], residual);
      lanes.addScaled(residual, current[RED][plane], -1, residual);
    }
    int cells = coarse.level.cells;
    float[] sums = lanes.coarse;
    if (plane % 2 == 1) {
      Arrays.fill(sums, 0, 2 * cells, 0);
    }
    int[] block = blocks[GridLevel.halfOf(RED, plane)];
    for (int i = level.from[plane], end = level.to[plane]; i < end; i++) {
      sums[block[i]] += residual[i];
    }
    if (plane % 2 == 0 || plane == level.ny) {
      int coarsePlane = (plane + 1) / 2;
      for (int colour = RED; colour <= BLACK; colour++) {
        int start = GridLevel.halfOf(colour, coarsePlane) * cells;
        System.arraycopy(sums, start, coarse.current[colour][coarsePlane], 0, cells);
      }
    }
  }

  private void prolong(int plane, PlaneLoops lanes, WCycle coarse, boolean redIsZero) {
    int cells = coarse.level.cells;
    float[] correction = lanes.coarse;
    if (plane % 2 == 1) {
      int coarsePlane = (plane + 1) / 2;
      for (int colour = RED; colour <= BLACK; colour++) {
        int start = GridLevel.halfOf(colour, coarsePlane) * cells;
        System.arraycopy(coarse.potential[colour][coarsePlane], 0, correction, start, cells);
      }
    }
    int[] block = blocks[GridLevel.halfOf(RED, plane)];
    float[] red = potential[RED][plane];
    float[] out = redIsZero ? red : lanes.inflow;
    for (int i = level.from[plane], end = level.to[plane]; i < end; i++) {
      out[i] = correction[block[i]];
    }
    if (!redIsZero) {
      lanes.addScaled(red, red, 1, out);
    }
  }
}
