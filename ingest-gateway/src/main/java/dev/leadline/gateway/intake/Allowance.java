package dev.leadline.gateway.intake;

/** A token bucket that may go into debt. */
final class Allowance {
  private static final double MICROS_PER_SECOND = 1e6;

  private final double perSecond;
  private final double most;
  private double left;
  private long filledMicros;

  Allowance(double perSecond, double most) {
    this.perSecond = perSecond;
    this.most = most;
    this.left = most;
  }

  void spend(double amount) {
    left -= amount;
  }

  boolean isOverdrawn(long nowMicros) {
    double seconds = Math.max(0, nowMicros - filledMicros) / MICROS_PER_SECOND;
    left = Math.min(most, left + seconds * perSecond);
    filledMicros = nowMicros;
    return left < 0;
  }
}
