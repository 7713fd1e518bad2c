package dev.leadline.simulator.patient;

import java.util.random.RandomGenerator;

/**
 * One deflection of the heart's dipole: a bell whose two sides may differ in width.
 *
 * @param seconds when it peaks
 * @param riseSeconds the standard deviation before the peak
 * @param fallSeconds the standard deviation after it
 */
record Deflection(double seconds, double riseSeconds, double fallSeconds, Vector microvolts) {
  /** Further from its peak than this many standard deviations, a wave is taken as 0. */
  private static final double REACH = 4.5;

  Vector at(double time) {
    double z = (time - seconds) / (time < seconds ? riseSeconds : fallSeconds);
    return Math.abs(z) > REACH ? Vector.ZERO : microvolts.times(Math.exp(-z * z / 2));
  }

  boolean isOver(double time) {
    return time > seconds + REACH * fallSeconds;
  }

  /** Returns this wave of a beat at some time, with its delay and width stretched. */
  Deflection placed(double beatSeconds, double stretch) {
    return new Deflection(
        beatSeconds + seconds * stretch, riseSeconds * stretch, fallSeconds * stretch, microvolts);
  }

  /** Returns this wave as one person has it. */
  Deflection varied(RandomGenerator random) {
    double width = random.nextDouble(0.9, 1.12);
    return new Deflection(
        seconds, riseSeconds * width, fallSeconds * width, microvolts.varied(0.22, random));
  }
}
