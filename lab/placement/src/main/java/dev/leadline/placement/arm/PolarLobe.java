package dev.leadline.placement.arm;

/**
 * How large one wave is along each axis across the arm.
 *
 * @param wave P, QRS or T
 * @param seen whether the wave stands clear of the noise; if not, the rest means little
 * @param bestDegrees the axis that shows it best, as the band is worn now
 * @param bestMicrovolts its standard deviation between opposite electrodes on that axis
 * @param leastMicrovolts the same at right angles to that axis
 */
public record PolarLobe(
    String wave, boolean seen, double bestDegrees, double bestMicrovolts, double leastMicrovolts) {

  /** Returns the wave's standard deviation along any axis. */
  public double microvoltsAt(double degrees) {
    double off = Math.toRadians(degrees - bestDegrees);
    return Math.hypot(bestMicrovolts * Math.cos(off), leastMicrovolts * Math.sin(off));
  }
}
