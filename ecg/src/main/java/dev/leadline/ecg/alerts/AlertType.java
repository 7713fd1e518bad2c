package dev.leadline.ecg.alerts;

/** What an alert is about. Types are saved by position, so new ones go at the end. */
public enum AlertType {
  /** No beat for the asystole limit. */
  ASYSTOLE(Priority.HIGH, false),
  /** Ventricular fibrillation or flutter. */
  VENTRICULAR_FIBRILLATION(Priority.HIGH, false),
  /** A run of ventricular beats that reaches the limits of length and rate. */
  VENTRICULAR_TACHYCARDIA(Priority.HIGH, false),
  /** A heart rate below the extreme low limit. */
  EXTREME_BRADYCARDIA(Priority.HIGH, false),
  /** A heart rate above the extreme high limit. */
  EXTREME_TACHYCARDIA(Priority.HIGH, false),
  /** A heart rate below the low limit. */
  BRADYCARDIA(Priority.MEDIUM, false),
  /** A heart rate above the high limit. */
  TACHYCARDIA(Priority.MEDIUM, false),
  /** Atrial fibrillation. */
  ATRIAL_FIBRILLATION(Priority.MEDIUM, false),
  /** No beat for the pause limit. */
  PAUSE(Priority.MEDIUM, false),
  /** A run of premature ventricular beats that is not ventricular tachycardia. */
  PVC_RUN(Priority.MEDIUM, false),
  /** Every second beat is ventricular. */
  BIGEMINY(Priority.MEDIUM, false),
  /** Every third beat is ventricular. */
  TRIGEMINY(Priority.MEDIUM, false),
  /** More premature ventricular beats in a minute than the limit. */
  FREQUENT_PVCS(Priority.MEDIUM, false),
  /** A device has stopped sending. It needs a wall clock, so {@link Rules} never raises it. */
  DEVICE_SILENT(Priority.MEDIUM, true),
  /** An electrode has lost contact. */
  LEAD_OFF(Priority.MEDIUM, true),
  /** The pipeline is behind. It needs a wall clock, so {@link Rules} never raises it. */
  MONITORING_DELAYED(Priority.MEDIUM, true),
  /** Noise hides the ECG. */
  NOISY_SIGNAL(Priority.LOW, true),
  /** The QRS is too small. */
  LOW_AMPLITUDE(Priority.LOW, true),
  /** Mains hum is strong. */
  MAINS_INTERFERENCE(Priority.LOW, true),
  /** Samples are missing. */
  DATA_GAP(Priority.LOW, true),
  /** The device's battery is below the limit. */
  BATTERY_LOW(Priority.LOW, true),
  /** The beat's shape has changed as it does when an electrode moves. */
  ELECTRODE_SHIFT(Priority.LOW, true);

  /** How urgent an alert is. */
  public enum Priority {
    /** A threat to life. */
    HIGH,
    /** Needs attention soon. */
    MEDIUM,
    /** Needs attention when there is time. */
    LOW
  }

  private final Priority priority;
  private final boolean technical;

  AlertType(Priority priority, boolean technical) {
    this.priority = priority;
    this.technical = technical;
  }

  /** Returns how urgent an alert of this type is when it is raised. */
  public Priority priority() {
    return priority;
  }

  /** Returns whether the alert is about the signal or the system, not the heart. */
  public boolean technical() {
    return technical;
  }
}
