package dev.leadline.ecg.filter;

import dev.leadline.ecg.state.Snapshot;

/** A second-order recursive filter section, designed by the bilinear transform. */
public final class Biquad {
  /** The Q of a second-order Butterworth filter. */
  public static final double BUTTERWORTH_Q = 0.7071067811865476;

  /** The Qs of the two sections of a fourth-order Butterworth filter. */
  public static final double FOURTH_ORDER_Q1 = 0.541196100146197;

  public static final double FOURTH_ORDER_Q2 = 1.3065629648763766;

  /** Arithmetic on numbers that have decayed to subnormal is very slow, so they are kept above. */
  private static final double FLOOR = 1e-12;

  private final double b0;
  private final double b1;
  private final double b2;
  private final double a1;
  private final double a2;
  private double first;
  private double second;

  private Biquad(double b0, double b1, double b2, double a0, double a1, double a2) {
    this.b0 = b0 / a0;
    this.b1 = b1 / a0;
    this.b2 = b2 / a0;
    this.a1 = a1 / a0;
    this.a2 = a2 / a0;
  }

  public static Biquad lowPass(double cornerHz, double q, double rateHz) {
    double k = warped(cornerHz, rateHz);
    return withPoles(k * k, 2 * k * k, k * k, k, k / q);
  }

  public static Biquad highPass(double cornerHz, double q, double rateHz) {
    double k = warped(cornerHz, rateHz);
    return withPoles(1, -2, 1, k, k / q);
  }

  /** Returns a resonator with unit gain at its centre. What it leaves of a signal is a notch. */
  public static Biquad bandPass(double centreHz, double widthHz, double rateHz) {
    double k = warped(centreHz, rateHz);
    double damping = warped(widthHz, rateHz) * (1 + k * k);
    return withPoles(damping, 0, -damping, k, damping);
  }

  public double next(double x) {
    double y = b0 * x + first;
    first = (b1 * x + second) - a1 * y;
    second = (b2 * x + FLOOR) - a2 * y;
    return y;
  }

  /** Filters the first {@code count} values in place, forward and then back, so without delay. */
  public void bothWays(float[] values, int count) {
    pass(values, 0, count, 1);
    pass(values, count - 1, count, -1);
  }

  /** Takes the state that an input held at this level for ever would leave. */
  public void settle(double level) {
    double y = level * (b0 + b1 + b2) / (1 + a1 + a2);
    second = b2 * level - a2 * y;
    first = b1 * level + second - a1 * y;
  }

  /** Returns the delay of a low-pass section at low frequencies, in samples. */
  public double delaySamples() {
    return 1 - (a1 + 2 * a2) / (1 + a1 + a2);
  }

  public void state(Snapshot snapshot) {
    first = snapshot.of(first);
    second = snapshot.of(second);
  }

  /** Each output waits on the last through one product and one sum, which is all the time taken. */
  private void pass(float[] values, int from, int count, int step) {
    double x1 = values[from];
    double x2 = x1;
    double y1 = x1 * (b0 + b1 + b2) / (1 + a1 + a2);
    double y2 = y1;
    for (int n = 0, i = from; n < count; n++, i += step) {
      double x = values[i];
      double y = (b0 * x + b1 * x1 + b2 * x2 + FLOOR - a2 * y2) - a1 * y1;
      values[i] = (float) y;
      x2 = x1;
      x1 = x;
      y2 = y1;
      y1 = y;
    }
  }

  private static Biquad withPoles(double b0, double b1, double b2, double k, double damping) {
    return new Biquad(b0, b1, b2, 1 + damping + k * k, 2 * (k * k - 1), 1 - damping + k * k);
  }

  private static double warped(double hz, double rateHz) {
    return StrictMath.tan(Math.PI * hz / rateHz);
  }
}
