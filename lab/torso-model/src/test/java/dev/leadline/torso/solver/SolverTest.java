package dev.leadline.torso.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadline.torso.solver.Conductor.Current;
import dev.leadline.torso.verify.Sphere;
import dev.leadline.torso.verify.TorsoTrial;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolverTest {
  private static final Point FRONT = new Point(0.09, 0, 0.01);
  private static final Point SIDE = new Point(0, -0.07, 0.05);
  private static final List<Current> CURRENTS = Current.between(FRONT, SIDE);

  @Test
  void theErrorOnASphereFallsAsTheGridIsRefined() {
    assertThat(Sphere.HOMOGENEOUS.errorPercent(0.008)).isLessThan(1);
    assertThat(Sphere.LAYERED.errorPercent(0.004))
        .isLessThan(3)
        .isLessThan(0.6 * Sphere.LAYERED.errorPercent(0.008));
  }

  @Test
  void multigridAndSorFindTheSamePotential() {
    Conductor conductor = new Conductor(Sphere.LAYERED, 0.01);

    assertThat(volts(new Multigrid(conductor, 1)))
        .isCloseTo(volts(new SorSolver(conductor, 1, 1.9)), withinPercentage(0.01));
  }

  @Test
  void theNumberOfThreadsDoesNotChangeTheAnswer() {
    Conductor conductor = new Conductor(Sphere.LAYERED, 0.003);

    assertThat(volts(new Multigrid(conductor, 3)))
        .isCloseTo(volts(new Multigrid(conductor, 1)), withinPercentage(0.001));
  }

  @Test
  void theTorsoIsSolvedInFewIterationsAndIsReciprocal() {
    TorsoTrial trial = new TorsoTrial(0.01);
    TorsoTrial.Timing solve = trial.multigrid(1);

    assertThat(solve.relativeResidual()).isLessThan(1e-6);
    assertThat(solve.iterations()).isLessThan(25);
    assertThat(trial.reciprocityError()).isLessThan(1e-4);
  }

  @Test
  void aCurrentInTheAirIsRefused() {
    Solver solver = new Multigrid(new Conductor(Sphere.HOMOGENEOUS, 0.016), 1);

    assertThatThrownBy(() -> solver.solve(Current.between(FRONT, Point.UP)))
        .hasMessageContaining("outside the body");
  }

  private static double volts(Solver solver) {
    Potential potential = solver.solve(CURRENTS);
    return potential.voltsAt(FRONT) - potential.voltsAt(Point.ORIGIN);
  }
}
