package dev.leadline.torso.verify;

import dev.leadline.torso.body.Chambers;
import dev.leadline.torso.body.HeartPose;
import dev.leadline.torso.body.Physique;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.body.Torso;
import dev.leadline.torso.solver.Conductor;
import dev.leadline.torso.solver.Conductor.Current;
import dev.leadline.torso.solver.Multigrid;
import dev.leadline.torso.solver.Point;
import dev.leadline.torso.solver.Potential;
import dev.leadline.torso.solver.Solver;
import dev.leadline.torso.solver.SorSolver;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The lead from V2 to the left leg on the normal torso, solved on all cores in several ways. */
public final class TorsoTrial {
  /** SOR's best factor lies this far under 2, per metre of voxel. */
  private static final double OMEGA_GAP_PER_METRE = 4.5;

  /** One solve. */
  public record Timing(double seconds, int iterations, double relativeResidual) {}

  private final int cores = Runtime.getRuntime().availableProcessors();
  private final double voxelMetres;
  private final Conductor conductor;
  private final Solver multigrid;
  private final Point chest;
  private final Point leg;

  public TorsoTrial(double voxelMetres) {
    this.voxelMetres = voxelMetres;
    Torso torso = new Torso(Physique.NORMAL);
    conductor = new Conductor(torso, voxelMetres);
    multigrid = new Multigrid(conductor, cores);
    chest = Site.parse("V2").on(torso);
    leg = Site.parse("LL").on(torso);
  }

  public long nodes() {
    return conductor.nodes();
  }

  public double omega() {
    return 2 - OMEGA_GAP_PER_METRE * voxelMetres;
  }

  /** Returns the quickest of some runs. */
  public Timing multigrid(int runs) {
    return quickest(multigrid, runs);
  }

  /** Returns the quickest of some runs. */
  public Timing sor(int runs) {
    return quickest(new SorSolver(conductor, cores, omega()), runs);
  }

  /** Returns the relative change in the reading when the lead and a dipole swap their roles. */
  public double reciprocityError() {
    HeartPose pose = new HeartPose(Physique.NORMAL);
    List<Point> branch = Chambers.bundleBranch(true);
    Point top = pose.toBody(branch.get(0));
    Point apex = pose.toBody(branch.get(branch.size() - 1));
    Potential forward = multigrid.solve(Current.between(apex, top));
    Potential backward = multigrid.solve(Current.between(chest, leg));
    double seen = forward.voltsAt(chest) - forward.voltsAt(leg);
    return Math.abs((backward.voltsAt(apex) - backward.voltsAt(top)) / seen - 1);
  }

  private Timing quickest(Solver solver, int runs) {
    return Stream.generate(() -> timed(solver))
        .limit(runs)
        .min(Comparator.comparingDouble(Timing::seconds))
        .orElseThrow();
  }

  private Timing timed(Solver solver) {
    long start = System.nanoTime();
    Potential potential = solver.solve(Current.between(chest, leg));
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Timing(seconds, potential.iterations(), potential.relativeResidual());
  }
}
