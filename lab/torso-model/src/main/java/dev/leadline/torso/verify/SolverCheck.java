package dev.leadline.torso.verify;

import dev.leadline.torso.solver.Potential;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The solver's error against closed forms and against reciprocity, and its speed. */
public final class SolverCheck {
  private static final double MOST_SPHERE_ERROR_PERCENT = 2;

  /** A reading's error may be some tens of times the residual. */
  private static final double MOST_RECIPROCITY_ERROR = 100 * Potential.TOLERANCE;

  private static final int TRIAL_MILLIMETRES = 4;
  private static final int WARM_UP_RUNS = 20;
  private static final int RUNS = 5;
  private static final int SOR_RUNS = 2;

  private final Map<String, BigDecimal> figures = new LinkedHashMap<>();

  /**
   * Measures, and returns whether the answers were right, however slowly they came.
   *
   * @param scaling whether to time the torso on 8 mm and 2 mm voxels too
   */
  public boolean run(boolean scaling, BiConsumer<Double, String> progress) {
    progress.accept(0.0, "spheres");
    boolean accurate = spheres();
    progress.accept(0.3, "torso  ");
    boolean reciprocal = torso();
    for (int millimetres : scaling ? List.of(8, 2) : List.<Integer>of()) {
      progress.accept(0.7, "scaling");
      time(new TorsoTrial(millimetres / 1000.0), millimetres, RUNS);
    }
    return accurate && reciprocal;
  }

  public Map<String, BigDecimal> figures() {
    return figures;
  }

  private boolean spheres() {
    double worst = Double.POSITIVE_INFINITY;
    boolean falling = true;
    for (int millimetres : List.of(8, 4, 2)) {
      double plain = Sphere.HOMOGENEOUS.errorPercent(millimetres / 1000.0);
      double layered = Sphere.LAYERED.errorPercent(millimetres / 1000.0);
      note("homogeneous_error_percent_" + millimetres + "mm", plain);
      note("layered_error_percent_" + millimetres + "mm", layered);
      falling &= Math.max(plain, layered) < worst;
      worst = Math.max(plain, layered);
    }
    note("sphere_error_percent", worst);
    return falling && worst < MOST_SPHERE_ERROR_PERCENT;
  }

  private boolean torso() {
    TorsoTrial trial = new TorsoTrial(TRIAL_MILLIMETRES / 1000.0);
    double reciprocity = trial.reciprocityError();
    note("reciprocity_error", reciprocity);
    TorsoTrial.Timing multigrid = time(trial, TRIAL_MILLIMETRES, WARM_UP_RUNS);
    TorsoTrial.Timing sor = trial.sor(SOR_RUNS);
    note("relative_residual", multigrid.relativeResidual());
    note("sor_omega", trial.omega());
    figures.put("sor_sweeps", BigDecimal.valueOf(sor.iterations()));
    note("sor_seconds", sor.seconds());
    note("speedup_over_sor", sor.seconds() / multigrid.seconds());
    return reciprocity < MOST_RECIPROCITY_ERROR;
  }

  private TorsoTrial.Timing time(TorsoTrial trial, int millimetres, int runs) {
    TorsoTrial.Timing timing = trial.multigrid(runs);
    String grid = "_" + millimetres + "mm";
    figures.put("nodes" + grid, BigDecimal.valueOf(trial.nodes()));
    figures.put("iterations" + grid, BigDecimal.valueOf(timing.iterations()));
    note("seconds" + grid, timing.seconds());
    note("nanoseconds_per_node" + grid, timing.seconds() * 1e9 / (double) trial.nodes());
    return timing;
  }

  private void note(String name, double value) {
    figures.put(name, BigDecimal.valueOf(value).round(new MathContext(3)));
  }
}
