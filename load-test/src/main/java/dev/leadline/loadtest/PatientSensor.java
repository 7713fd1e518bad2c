package dev.leadline.loadtest;

import dev.leadline.loadtest.patient.Patient;

/** Samples a made-up patient, on a battery that runs down slowly and is swapped in good time. */
final class PatientSensor implements Sensor {
  private static final int SECONDS_PER_PERCENT = 900;
  private static final int PERCENT_USED = 60;

  private final Patient patient;
  private final double rateHz;
  private final double seconds;
  private final int percentUsedAtStart;
  private long index;
  private int leadOffMask;

  /** It ends after {@code seconds}, which may be infinite. */
  PatientSensor(Patient patient, double rateHz, double seconds, int percentUsedAtStart) {
    this.patient = patient;
    this.rateHz = rateHz;
    this.seconds = seconds;
    this.percentUsedAtStart = percentUsedAtStart;
  }

  @Override
  public boolean read(double[] microvolts) {
    leadOffMask = patient.sample(microvolts) ? 0 : (1 << microvolts.length) - 1;
    return ++index <= seconds * rateHz;
  }

  @Override
  public int leadOffMask() {
    return leadOffMask;
  }

  @Override
  public int batteryPercent() {
    return 100 - (int) ((percentUsedAtStart + index / rateHz / SECONDS_PER_PERCENT) % PERCENT_USED);
  }
}
