package dev.leadline.alerting.rules;

/** What an alert is about. Types are saved by position, so new ones go at the end. */
public enum AlertType {
  ASYSTOLE(Priority.HIGH, false),
  VENTRICULAR_FIBRILLATION(Priority.HIGH, false),
  VENTRICULAR_TACHYCARDIA(Priority.HIGH, false),
  EXTREME_BRADYCARDIA(Priority.HIGH, false),
  EXTREME_TACHYCARDIA(Priority.HIGH, false),
  BRADYCARDIA(Priority.MEDIUM, false),
  TACHYCARDIA(Priority.MEDIUM, false),
  ATRIAL_FIBRILLATION(Priority.MEDIUM, false),
  PAUSE(Priority.MEDIUM, false),
  PVC_RUN(Priority.MEDIUM, false),
  BIGEMINY(Priority.MEDIUM, false),
  TRIGEMINY(Priority.MEDIUM, false),
  FREQUENT_PVCS(Priority.MEDIUM, false),
  DEVICE_SILENT(Priority.MEDIUM, true),
  LEAD_OFF(Priority.MEDIUM, true),
  MONITORING_DELAYED(Priority.MEDIUM, true),
  NOISY_SIGNAL(Priority.LOW, true),
  LOW_AMPLITUDE(Priority.LOW, true),
  MAINS_INTERFERENCE(Priority.LOW, true),
  DATA_GAP(Priority.LOW, true),
  BATTERY_LOW(Priority.LOW, true),
  ELECTRODE_SHIFT(Priority.LOW, true);

  /** How urgent an alert is. */
  public enum Priority {
    HIGH,
    MEDIUM,
    LOW
  }

  private final Priority priority;
  private final boolean technical;

  AlertType(Priority priority, boolean technical) {
    this.priority = priority;
    this.technical = technical;
  }

  public Priority priority() {
    return priority;
  }

  /** Returns whether the alert is about the signal or the system, not the heart. */
  public boolean technical() {
    return technical;
  }
}
