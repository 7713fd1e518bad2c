package dev.leadline.torso.solver;

import dev.leadline.torso.solver.Conductor.Current;
import java.util.Arrays;
import java.util.List;

/** Red-black successive over-relaxation: the baseline that multigrid is measured against. */
public final class SorSolver implements Solver {
  private static final int MOST_SWEEPS = 50_000;

  private final Conductor conductor;
  private final Slabs slabs;
  private final double omega;

  /** {@code omega} is the relaxation factor, between 1 and 2. */
  public SorSolver(Conductor conductor, int threads, double omega) {
    this.conductor = conductor;
    this.omega = omega;
    slabs = new Slabs(conductor.finest(), threads);
  }

  @Override
  public Potential solve(List<Current> currents) {
    Potential potential = new Potential(conductor, currents);
    double norm = potential.currentNorm();
    // A sweep's own imbalances cost nothing, so the true residual is found only near the end.
    while (norm > 0 && potential.relativeResidual >= Potential.TOLERANCE) {
      if (++potential.iterations > MOST_SWEEPS) {
        throw new IllegalArgumentException("SOR does not converge on this body");
      }
      if (sweep(potential, omega) < Potential.TOLERANCE * norm * Math.sqrt(2)) {
        potential.relativeResidual = sweep(potential, 0) / norm;
      }
    }
    return potential;
  }

  private double sweep(Potential potential, double factor) {
    double[] squares = new double[slabs.count()];
    for (int colour : new int[] {GridLevel.RED, GridLevel.BLACK}) {
      slabs.each(
          (slab, plane, lanes) ->
              squares[slab] += potential.relax(colour, plane, factor, lanes.inflow));
    }
    return Math.sqrt(Arrays.stream(squares).sum());
  }
}
