package dev.leadline.ecg.hrv;

/** Over how many intervals a bedside monitor averages the heart rate. */
public final class RateAveraging {
  public static final int USUAL_INTERVALS = 12;
  public static final int SLOW_INTERVALS = 4;

  private static final double SLOW_RR_SECONDS = 1.2;

  private RateAveraging() {}

  /** Returns 12, or 4 once the last three intervals each exceed 1.2 s. */
  public static int intervals(double lastSeconds, double secondSeconds, double thirdSeconds) {
    boolean slow = Math.min(lastSeconds, Math.min(secondSeconds, thirdSeconds)) > SLOW_RR_SECONDS;
    return slow ? SLOW_INTERVALS : USUAL_INTERVALS;
  }
}
