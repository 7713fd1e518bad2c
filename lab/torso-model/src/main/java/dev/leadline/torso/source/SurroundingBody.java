package dev.leadline.torso.source;

import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.solver.Conductor;
import dev.leadline.torso.solver.Conductor.Current;
import dev.leadline.torso.solver.Multigrid;
import dev.leadline.torso.solver.Point;
import dev.leadline.torso.solver.Potential;
import dev.leadline.torso.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The body round a beating heart: the potential that the heart's currents raise at its walls. */
final class SurroundingBody {
  private static final double VOXEL_METRES = 0.012;

  /** The body is solved again when any cell's membrane potential has moved this far. */
  private static final float STALE_VOLTS = 0.04f;

  /** By cell, though only those at a wall follow the body. */
  final float[] volts;

  private final Solver solver;
  private final List<Point> points;
  private final int[] wallCells;
  private final float[] solvedFor;

  SurroundingBody(Anatomy body, List<Point> points, int[] wallCells) {
    this.points = points;
    this.wallCells = wallCells;
    solver = new Multigrid(new Conductor(body, VOXEL_METRES), 1);
    volts = new float[points.size()];
    Arrays.fill(volts, Interstitium.RESTING_VOLTS);
    solvedFor = new float[points.size()];
  }

  boolean isStale(float[] membraneVolts) {
    for (int cell = 0; cell < solvedFor.length; cell++) {
      if (Math.abs(membraneVolts[cell] - solvedFor[cell]) > STALE_VOLTS) {
        return true;
      }
    }
    return false;
  }

  /** Takes the currents that these membrane potentials drive into the body. */
  void solve(float[] membraneVolts, float[] amperes) {
    System.arraycopy(membraneVolts, 0, solvedFor, 0, solvedFor.length);
    List<Current> currents = new ArrayList<>();
    for (int cell = 0; cell < amperes.length; cell++) {
      currents.add(new Current(points.get(cell), amperes[cell]));
    }
    Potential potential = solver.solve(currents);
    double mean = 0;
    for (int cell : wallCells) {
      volts[cell] = (float) potential.voltsAt(points.get(cell));
      mean += (double) volts[cell] / wallCells.length;
    }
    // The level is arbitrary, and a jump in it would take the interstitium some steps to follow.
    for (int cell : wallCells) {
      volts[cell] += (float) (Interstitium.RESTING_VOLTS - mean);
    }
  }
}
