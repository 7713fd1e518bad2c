package dev.leadline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.simulator.patient.ElectrodeLayout;
import dev.leadline.simulator.patient.Mounting;
import dev.leadline.simulator.patient.Patient;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatientSensorTest {
  private static final int RATE_HZ = 200;

  @Test
  void aLentModuleShowsTheVolunteerAndThenItsOwnPatientAgain() {
    PatientSensor sensor = new PatientSensor(patient(), RATE_HZ, 10, 0);
    double[] seen = new double[6];
    double[] expected = new double[6];

    sensor.lend("back-7");
    sensor.read(seen);
    Mounting.volunteer("back-7", RATE_HZ).sample(expected);
    assertThat(seen).containsExactly(expected);

    sensor.lend(null);
    sensor.read(seen);
    patient().sample(expected);
    assertThat(seen).containsExactly(expected);
  }

  private static Patient patient() {
    return new Patient(5, ElectrodeLayout.PATCH, RATE_HZ, List.of());
  }
}
