package dev.leadline.ecg.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.ecg.compare.Dtw.Step;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class DtwTest {
  @Test
  void aStretchInTimeCostsNothing() {
    Dtw.Warp warp = Dtw.SQUARED.warp(new double[] {0, 3, 0}, new double[] {0, 0, 3, 3, 0});

    assertThat(warp.distance()).isZero();
    assertThat(warp.path())
        .containsExactly(
            new Step(0, 0), new Step(0, 1), new Step(1, 2), new Step(1, 3), new Step(2, 4));
  }

  @Test
  void theCostAndTheScalingDecideWhatADifferenceInSizeCosts() {
    double[] small = {0, 4, 0};
    double[] large = {0, 7, 0};

    assertThat(Dtw.SQUARED.distance(small, large)).isEqualTo(9);
    assertThat(Dtw.ABSOLUTE.distance(small, large)).isEqualTo(3);
    assertThat(Dtw.NORMALISED.distance(small, large)).isZero();
  }

  @Test
  void aMissingSampleIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dtw.ABSOLUTE.distance(new double[] {Double.NaN}, new double[] {1}));
  }

  @Property(tries = 200, seed = "1")
  void theDistanceIsSymmetricAndIsTheCostOfThePath(
      @ForAll @Size(min = 1, max = 12) @DoubleRange(min = -9, max = 9) double[] first,
      @ForAll @Size(min = 1, max = 12) @DoubleRange(min = -9, max = 9) double[] second) {
    double alongPath =
        Dtw.ABSOLUTE.warp(first, second).path().stream()
            .mapToDouble(step -> Math.abs(first[step.reference()] - second[step.other()]))
            .sum();

    assertThat(Dtw.ABSOLUTE.distance(second, first))
        .isCloseTo(alongPath, within(1e-12 * (1 + alongPath)));
  }
}
