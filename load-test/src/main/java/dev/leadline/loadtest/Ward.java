package dev.leadline.loadtest;

import static dev.leadline.loadtest.patient.Event.Kind.ATRIAL_FIBRILLATION;
import static dev.leadline.loadtest.patient.Event.Kind.BIGEMINY;
import static dev.leadline.loadtest.patient.Event.Kind.LEAD_OFF;
import static dev.leadline.loadtest.patient.Event.Kind.MOTION;
import static dev.leadline.loadtest.patient.Event.Kind.PAUSE;
import static dev.leadline.loadtest.patient.Event.Kind.VENTRICULAR_TACHYCARDIA;

import dev.leadline.loadtest.patient.Event;
import dev.leadline.loadtest.patient.Patient;
import dev.leadline.loadtest.patient.Placement;
import java.util.List;

/** Who is in the demo's ward. Three things happen in the first minute, and most beds stay quiet. */
final class Ward {
  /** One bed's device, and what befalls its wearer. */
  record Bed(Wearable wearable, List<Event> events) {
    Bed(Wearable wearable, Event... events) {
      this(wearable, List.of(events));
    }
  }

  static final List<Bed> BEDS =
      List.of(
          new Bed(Wearable.ARMBAND_WITH_CHEST),
          new Bed(Wearable.WFEES, new Event(BIGEMINY, 9, 0.9, 23)),
          new Bed(Wearable.WFEES, new Event(VENTRICULAR_TACHYCARDIA, 20, 8, 300)),
          new Bed(Wearable.ARMBAND),
          new Bed(Wearable.WFEES, new Event(ATRIAL_FIBRILLATION, 14, 150, 480)),
          new Bed(Wearable.ARMBAND),
          new Bed(Wearable.WFEES, new Event(PAUSE, 200, 2.2, 660)),
          new Bed(Wearable.ARMBAND, new Event(LEAD_OFF, 40, 25, 420)),
          new Bed(Wearable.WFEES),
          new Bed(Wearable.ARMBAND, new Event(BIGEMINY, 130, 14, 540)),
          new Bed(Wearable.ARMBAND, new Event(MOTION, 90, 20, 360)),
          new Bed(Wearable.WFEES));

  private Ward() {}

  static Bed bed(int bed) {
    return BEDS.get(bed % BEDS.size());
  }

  /** Returns a bed's patient as some device sees them. Past the last bed, the events repeat. */
  static Sensor sensor(int bed, Placement placement, double rateHz, double seconds) {
    Patient patient = new Patient(bed, placement, rateHz, bed(bed).events());
    return new PatientSensor(patient, rateHz, seconds, 7 * bed);
  }
}
