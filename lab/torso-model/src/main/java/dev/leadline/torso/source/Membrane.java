package dev.leadline.torso.source;

import dev.leadline.torso.body.HeartRegion;

/**
 * A column of Castaño and Hernández's Table 1, with their symbols, in SI units. They give the same
 * conductivity inside and outside the cells.
 *
 * @param amplitudeVolts their A
 * @param restVolts their B
 */
record Membrane(
    double a,
    double b,
    double c1,
    double c2,
    double d,
    double e,
    double siemensPerMetre,
    double amplitudeVolts,
    double restVolts,
    double initialVolts) {
  static final double K_PER_SECOND = 1000;

  /** The table has 0.5 mS/m in both nodes, with which the second beat is blocked in our heart. */
  private static final double SINUS_SIEMENS_PER_METRE = 0.002;

  private static final double JUNCTION_SIEMENS_PER_METRE = 0.001;

  static Membrane of(HeartRegion region) {
    return switch (region) {
      case SINOATRIAL_NODE ->
          new Membrane(
              -0.6, -0.3, 1000, 1, 0, 0.066, SINUS_SIEMENS_PER_METRE, 0.033, -0.022, -0.065);
      case ATRIA -> excitable(0.0132, 0.008);
      case ATRIOVENTRICULAR_NODE -> excitable(0.0132, JUNCTION_SIEMENS_PER_METRE);
      case HIS_BUNDLE -> excitable(0.005, 0.01);
      case BUNDLE_BRANCHES -> excitable(0.0022, 0.015);
      case PURKINJE_FIBRES -> excitable(0.0047, 0.035);
      case VENTRICLES -> excitable(0.006, 0.008);
    };
  }

  private static Membrane excitable(double e, double siemensPerMetre) {
    return new Membrane(0.13, 0, 2.6, 1, 1, e, siemensPerMetre, 0.14, -0.085, -0.085);
  }
}
