package dev.leadline.torso.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RegressionTest {
  @Test
  void independentPredictorsContributeAsTheSquaresOfTheirEffects() {
    double[] distances = {0, 0, 1, 1};
    double[] angles = {0, 1, 0, 1};

    Regression fit = Regression.of(distances, angles, new double[] {0, 1, 3, 4});

    assertThat(fit.distancePercent()).isCloseTo(90, within(1e-6));
    assertThat(fit.vif()).isCloseTo(1, within(1e-6));
  }
}
