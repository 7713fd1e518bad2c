package dev.leadline.simulator;

import static dev.leadline.simulator.patient.Patient.PatientEvent.Kind.ATRIAL_FIBRILLATION;
import static dev.leadline.simulator.patient.Patient.PatientEvent.Kind.BIGEMINY;
import static dev.leadline.simulator.patient.Patient.PatientEvent.Kind.LEAD_OFF;
import static dev.leadline.simulator.patient.Patient.PatientEvent.Kind.MOTION;
import static dev.leadline.simulator.patient.Patient.PatientEvent.Kind.PAUSE;
import static dev.leadline.simulator.patient.Patient.PatientEvent.Kind.VENTRICULAR_TACHYCARDIA;

import dev.leadline.simulator.patient.ElectrodeLayout;
import dev.leadline.simulator.patient.Patient;
import dev.leadline.simulator.patient.Patient.PatientEvent;
import java.util.List;

/** Who is in the demo's ward. Three things happen in the first minute, and most beds stay quiet. */
final class DemoWard {
  /** One bed's device, and what befalls its wearer. */
  record Bed(Wearable wearable, List<PatientEvent> events) {
    Bed(Wearable wearable, PatientEvent... events) {
      this(wearable, List.of(events));
    }
  }

  static final List<Bed> BEDS =
      List.of(
          new Bed(Wearable.ARMBAND_WITH_CHEST),
          new Bed(Wearable.WFEES, new PatientEvent(BIGEMINY, 9, 0.9, 23)),
          new Bed(Wearable.WFEES, new PatientEvent(VENTRICULAR_TACHYCARDIA, 20, 8, 300)),
          new Bed(Wearable.ARMBAND),
          new Bed(Wearable.WFEES, new PatientEvent(ATRIAL_FIBRILLATION, 14, 150, 480)),
          new Bed(Wearable.ARMBAND),
          new Bed(Wearable.WFEES, new PatientEvent(PAUSE, 200, 2.2, 660)),
          new Bed(Wearable.ARMBAND, new PatientEvent(LEAD_OFF, 40, 25, 420)),
          new Bed(Wearable.WFEES),
          new Bed(Wearable.ARMBAND, new PatientEvent(BIGEMINY, 130, 14, 540)),
          new Bed(Wearable.ARMBAND, new PatientEvent(MOTION, 90, 20, 360)),
          new Bed(Wearable.WFEES));

  private DemoWard() {}

  static Bed bed(int bed) {
    return BEDS.get(bed % BEDS.size());
  }

  /** Returns a bed's patient as some device sees them. Past the last bed, the events repeat. */
  static Sensor sensor(int bed, ElectrodeLayout placement, double rateHz, double seconds) {
    Patient patient = new Patient(bed, placement, rateHz, bed(bed).events());
    return new PatientSensor(patient, rateHz, seconds, 7 * bed);
  }
}
