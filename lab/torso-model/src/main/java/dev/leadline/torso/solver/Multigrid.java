package dev.leadline.torso.solver;

import static dev.leadline.torso.solver.GridLevel.BLACK;
import static dev.leadline.torso.solver.GridLevel.RED;

import dev.leadline.torso.solver.Conductor.Current;
import java.util.Arrays;
import java.util.List;

/**
 * Conjugate gradients with a multigrid preconditioner. Red nodes follow exactly from black ones, so
 * the iteration carries only the black half. It runs in single precision, in rounds; between rounds
 * the solution and its true residual are brought up to date in double precision.
 *
 * <p>Sanjo et al. put multigrid round SOR. Conjugate gradients need no tuned factor, and mend what
 * coarse grids get wrong, such as the gap between arm and chest.
 */
public final class Multigrid implements Solver {
  /** Single precision cannot be trusted to shrink a residual further than this in one round. */
  private static final double ROUND_REDUCTION = 1e-4;

  private static final double MARGIN = 0.9;
  private static final int MOST_ITERATIONS = 300;

  private final Conductor conductor;
  private final GridLevel level;
  private final WCycle cycle;
  private final Slabs slabs;
  private final float[][] residual;
  private final float[][] estimate;
  private final float[][] estimateCurrent;
  private final float[][] direction;
  private final float[][] directionCurrent;
  private final float[][] change;

  /** By slab, terms of two dot products, which are summed cell by cell so that they vectorise. */
  private final float[][] firstTerms;

  private final float[][] secondTerms;

  public Multigrid(Conductor conductor, int threads) {
    this.conductor = conductor;
    level = conductor.finest();
    cycle = new WCycle(conductor.levels(), threads);
    slabs = cycle.slabs;
    residual = cycle.current[BLACK];
    estimate = cycle.potential[BLACK];
    estimateCurrent = new float[level.ny + 2][level.cells];
    direction = new float[level.ny + 2][level.cells];
    directionCurrent = new float[level.ny + 2][level.cells];
    change = new float[level.ny + 2][level.cells];
    firstTerms = new float[slabs.count()][level.cells];
    secondTerms = new float[slabs.count()][level.cells];
  }

  @Override
  public Potential solve(List<Current> currents) {
    Potential potential = new Potential(conductor, currents);
    double goal = Potential.TOLERANCE * potential.currentNorm();
    double norm = trueResidual(potential);
    while (goal > 0 && norm >= goal) {
      round(potential, Math.max(MARGIN * goal, ROUND_REDUCTION * norm));
      slabs.each((slab, plane, lanes) -> applyChange(potential.volts[BLACK][plane], plane));
      norm = trueResidual(potential);
    }
    potential.relativeResidual = goal > 0 ? norm / potential.currentNorm() : 0;
    return potential;
  }

  /** Balances the red nodes, and leaves the black ones' residual ready for a cycle. */
  private double trueResidual(Potential potential) {
    double[] squares = new double[slabs.count()];
    slabs.each(
        (slab, plane, lanes) -> {
          // The second step takes up the rounding of the diagonal in the first.
          potential.relax(RED, plane, 1, lanes.inflow);
          potential.relax(RED, plane, 1, lanes.inflow);
        });
    slabs.each(
        (slab, plane, lanes) -> {
          squares[slab] += potential.relax(BLACK, plane, 0, residual[plane]);
          lanes.product(estimate[plane], residual[plane], level.inverseDiagonal[BLACK][plane]);
        });
    return Math.sqrt(Arrays.stream(squares).sum());
  }

  /** The recurrences are Chronopoulos and Gear's, which need fewer passes over memory. */
  private void round(Potential potential, double goal) {
    double lastFit = Double.POSITIVE_INFINITY;
    double step = 1;
    double norm;
    do {
      cycle.fromBlackCurrent();
      slabs.each(this::weighEstimate);
      double fit = drain(firstTerms);
      double kept = fit / lastFit;
      step = fit / (drain(secondTerms) - kept * fit / step);
      if (++potential.iterations > MOST_ITERATIONS || !Double.isFinite(step)) {
        throw new IllegalArgumentException(
            "the solver does not converge; check that the body is in one piece");
      }
      advance((float) kept, (float) step);
      lastFit = fit;
      norm = Math.sqrt(drain(firstTerms));
    } while (norm >= goal);
  }

  private void weighEstimate(int slab, int plane, PlaneLoops lanes) {
    lanes.gather(BLACK, plane, cycle.potential[RED]);
    lanes.productLess(
        estimateCurrent[plane], level.diagonal[BLACK][plane], estimate[plane], lanes.inflow);
    lanes.addProduct(firstTerms[slab], estimate[plane], residual[plane]);
    lanes.addProduct(secondTerms[slab], estimate[plane], estimateCurrent[plane]);
  }

  private void advance(float kept, float step) {
    slabs.each(
        (slab, plane, lanes) -> {
          float[] along = direction[plane];
          float[] current = directionCurrent[plane];
          lanes.addScaled(along, estimate[plane], kept, along);
          lanes.addScaled(current, estimateCurrent[plane], kept, current);
          lanes.addScaled(change[plane], change[plane], step, along);
          lanes.addScaled(residual[plane], residual[plane], -step, current);
          lanes.addProduct(firstTerms[slab], residual[plane], residual[plane]);
          lanes.product(estimate[plane], residual[plane], level.inverseDiagonal[BLACK][plane]);
        });
  }

  private void applyChange(double[] volts, int plane) {
    float[] found = change[plane];
    for (int i = level.from[plane], end = level.to[plane]; i < end; i++) {
      volts[i] += found[i];
    }
    Arrays.fill(found, 0);
  }

  private static double drain(float[][] terms) {
    double sum = 0;
    for (float[] slab : terms) {
      for (float term : slab) {
        sum += term;
      }
      Arrays.fill(slab, 0);
    }
    return sum;
  }
}
