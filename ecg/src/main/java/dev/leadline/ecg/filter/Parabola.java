package dev.leadline.ecg.filter;

/** Timing between samples. */
public final class Parabola {
  private Parabola() {}

  /** Returns where three evenly spaced values peak, within half a step of the middle one. */
  public static double vertex(double before, double middle, double after) {
    double curvature = before - 2 * middle + after;
    return curvature == 0 ? 0 : Math.max(-0.5, Math.min(0.5, (before - after) / (2 * curvature)));
  }
}
