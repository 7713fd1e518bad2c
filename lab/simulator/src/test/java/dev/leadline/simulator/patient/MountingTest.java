package dev.leadline.simulator.patient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class MountingTest {
  private static final int RATE_HZ = 200;

  @Test
  void aSquareOverTheHeartSeesFarMoreThanOneOnTheBack() {
    Mounting two = new Mounting(List.of("front-9", "back-30"), 0, 0, 0, 0);

    assertThat(nextPeak(two.patient(0, ElectrodeLayout.PATCH, RATE_HZ, List.of())))
        .isGreaterThan(
            2 * Math.abs(nextPeak(two.patient(1, ElectrodeLayout.PATCH, RATE_HZ, List.of()))));
  }

  @Test
  void halfATurnInvertsTheDiagonalFromThenOn() {
    Patient patient =
        new Mounting(List.of("9"), 180, 0, 0, 2)
            .patient(0, ElectrodeLayout.PATCH, RATE_HZ, List.of());

    assertThat(nextPeak(patient)).isGreaterThan(300);
    assertThat(nextPeak(patient)).isLessThan(-300);
  }

  @Test
  void anArmbandSeesTensOfMicrovoltsAndLessWhenTurnedOrSlidDown() {
    double usual = leadOne(0, 0);

    assertThat(usual).isBetween(35.0, 140.0);
    assertThat(leadOne(90, 0)).isLessThan(0.7 * usual);
    assertThat(leadOne(0, -0.03)).isLessThan(0.7 * usual);
  }

  @Test
  void aSingleLeadLiesOnTheSquaresDiagonal() {
    Patient patient =
        new Mounting(List.of(), 180, 0, 0, 2).patient(0, ElectrodeLayout.LIMBS, RATE_HZ, List.of());

    assertThat(nextPeak(patient, channels -> channels[0])).isGreaterThan(300);
    assertThat(nextPeak(patient, channels -> channels[0])).isLessThan(-300);
  }

  @Test
  void aSquareOffTheGridIsRefused() {
    assertThatThrownBy(() -> new Mounting(List.of("front-26"), 0, 0, 0, 0))
        .hasMessageContaining("from 1 to 25");
  }

  /** Returns the principal diagonal's greatest deflection in the next two seconds. */
  private static double nextPeak(Patient patient) {
    return nextPeak(patient, channels -> channels[4]);
  }

  private static double leadOne(double turnDegrees, double upMetres) {
    Mounting moved = new Mounting(List.of(), turnDegrees, 0, upMetres, 0);
    return Math.abs(
        nextPeak(
            moved.patient(0, ElectrodeLayout.ARM, RATE_HZ, List.of()),
            channels -> channels[0] - channels[2]));
  }

  private static double nextPeak(Patient patient, ToDoubleFunction<double[]> lead) {
    double[] channels = new double[6];
    double peak = 0;
    for (int i = 0; i < 2 * RATE_HZ; i++) {
      patient.sample(channels);
      double value = lead.applyAsDouble(channels);
      peak = Math.abs(value) > Math.abs(peak) ? value : peak;
    }
    return peak;
  }
}
