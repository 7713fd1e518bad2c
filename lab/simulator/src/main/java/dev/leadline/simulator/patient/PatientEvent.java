package dev.leadline.simulator.patient;

/** Something that happens to a patient, again and again. Times are seconds from the start. */
public record PatientEvent(Kind kind, double firstAt, double lasts, double every) {
  /** What happens. */
  public enum Kind {
    VENTRICULAR_TACHYCARDIA,
    ATRIAL_FIBRILLATION,
    /** Every other beat is ventricular. With a length of about a second, a single one is. */
    BIGEMINY,
    /** The sinus node stops. */
    PAUSE,
    LEAD_OFF,
    MOTION
  }

  boolean holdsAt(double seconds) {
    return seconds >= firstAt && (seconds - firstAt) % every < lasts;
  }
}
