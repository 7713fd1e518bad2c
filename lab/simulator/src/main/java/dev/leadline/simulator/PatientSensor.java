package dev.leadline.simulator;

import dev.leadline.simulator.patient.ElectrodeLayout;
import dev.leadline.simulator.patient.Mounting;
import dev.leadline.simulator.patient.Patient;
import org.jspecify.annotations.Nullable;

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
  private volatile @Nullable Loan loan;

  private record Loan(String square, Patient volunteer) {}

  /** It ends after {@code seconds}, which may be infinite. */
  PatientSensor(Patient patient, double rateHz, double seconds, int percentUsedAtStart) {
    this.patient = patient;
    this.rateHz = rateHz;
    this.seconds = seconds;
    this.percentUsedAtStart = percentUsedAtStart;
  }

  /**
   * Puts a WFEES module on a square of the torso model's volunteer, or with null back on its own
   * patient. The first call takes a second, so it is for a thread other than the one that reads.
   */
  void lend(@Nullable String square) {
    Loan last = loan;
    if (square == null || patient.placement() != ElectrodeLayout.PATCH) {
      loan = null;
    } else if (last == null || !last.square.equals(square)) {
      loan = new Loan(square, Mounting.volunteer(square, rateHz));
    }
  }

  @Override
  public boolean read(double[] microvolts) {
    Loan lent = loan;
    boolean on = (lent == null ? patient : lent.volunteer).sample(microvolts);
    leadOffMask = on ? 0 : (1 << microvolts.length) - 1;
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
