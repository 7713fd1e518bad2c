package dev.leadline.loadtest.torso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.loadtest.patient.Patient;
import java.util.List;
import org.junit.jupiter.api.Test;

class MountingTest {
  private static final int RATE_HZ = 200;

  @Test
  void aSquareOverTheHeartSeesFarMoreThanOneOnTheBack() {
    Mounting two = new Mounting(List.of("front-9", "back-30"), 0, 0, 0, 0);

    assertThat(nextPeak(two.patient(0, RATE_HZ)))
        .isGreaterThan(2 * Math.abs(nextPeak(two.patient(1, RATE_HZ))));
  }

  @Test
  void halfATurnInvertsTheDiagonalFromThenOn() {
    Patient patient = new Mounting(List.of("9"), 180, 0, 0, 2).patient(0, RATE_HZ);

    assertThat(nextPeak(patient)).isGreaterThan(300);
    assertThat(nextPeak(patient)).isLessThan(-300);
  }

  @Test
  void aSquareOffTheGridIsRefused() {
    assertThatThrownBy(() -> new Mounting(List.of("front-26"), 0, 0, 0, 0))
        .hasMessageContaining("from 1 to 25");
  }

  /** Returns the principal diagonal's greatest deflection in the next two seconds. */
  private static double nextPeak(Patient patient) {
    double[] channels = new double[6];
    double peak = 0;
    for (int i = 0; i < 2 * RATE_HZ; i++) {
      patient.sample(channels);
      peak = Math.abs(channels[4]) > Math.abs(peak) ? channels[4] : peak;
    }
    return peak;
  }
}
