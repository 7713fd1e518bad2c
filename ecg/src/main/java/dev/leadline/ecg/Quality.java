package dev.leadline.ecg;

import java.util.List;

/**
 * How well each lead showed the heart for one second. It is reported for every second that has
 * samples, beats or none, so it is also the clock of the alert rules.
 *
 * @param endSeconds the end of that second, from the stream's sample 0
 * @param leads in the order of the montage
 */
public record Quality(long seenIndex, double endSeconds, List<Lead> leads) implements Finding {

  /** One lead's grade, and the main reason if it is not good. */
  public record Lead(Grade grade, Cause cause) {}

  /** GOOD shows the waves, USABLE shows at least the beats, and UNUSABLE cannot be trusted. */
  public enum Grade {
    GOOD,
    USABLE,
    UNUSABLE
  }

  /**
   * What spoils a lead. LEAD_OFF is the device's own report; FLAT is seen in the samples. A lead
   * that is unusable with no cause is one on which no ECG has been found.
   */
  public enum Cause {
    NONE,
    MISSING,
    LEAD_OFF,
    FLAT,
    CLIPPED,
    MOTION,
    MUSCLE,
    MAINS,
    LOW_AMPLITUDE
  }
}
