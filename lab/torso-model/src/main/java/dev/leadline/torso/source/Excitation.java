package dev.leadline.torso.source;

import dev.leadline.torso.body.Chambers.HeartRegion;
import java.util.Arrays;

/** The modified FitzHugh-Nagumo equations in the cells of one region, and when those cells fire. */
final class Excitation {
  /** An upstroke passes this in every region. */
  static final double FIRING_VOLTS = -0.015;

  final HeartRegion region;
  private final Membrane membrane;
  private final int start;
  private final int end;
  private final float[] volts;
  private final float[] recovery;

  /** k times e times the time step, and what each cell adds to it late in its plateau. */
  private final float recoveryRate;

  private final float[] haste;
  private final float restingHaste;
  private final float fastestFall;

  private final float excitationRate;
  private final boolean[] fired;
  private int firedCount;
  private double firstSeconds = Double.NaN;
  private double lastSeconds = Double.NaN;

  /** The arrays hold the whole heart's cells. The equations' own time runs slower by a factor. */
  Excitation(
      HeartRegion region,
      Myocardium muscle,
      float[] volts,
      double realStepSeconds,
      double slowing) {
    this.region = region;
    this.volts = volts;
    membrane = Membrane.of(region);
    start = muscle.start(region);
    end = muscle.end(region);
    recovery = new float[end];
    haste = new float[end];
    fired = new boolean[end];
    excitationRate = (float) (Membrane.K_PER_SECOND * realStepSeconds / slowing);
    Arrays.fill(volts, start, end, (float) membrane.initialVolts());
    recoveryRate = (float) (excitationRate * membrane.e() * Recovery.eScale(region));
    restingHaste = (float) (recoveryRate * Recovery.restingHaste(region));
    fastestFall = (float) (Recovery.fastestFallVoltsPerSecond(region) * realStepSeconds);
    for (int cell = start; cell < end; cell++) {
      haste[cell] = (float) (recoveryRate * Recovery.haste(muscle.cells.get(cell)));
    }
  }

  void step() {
    if (region == HeartRegion.SINOATRIAL_NODE) {
      stepPacemaker();
      return;
    }
    float rest = (float) membrane.restVolts();
    float perVolt = (float) (1 / membrane.amplitudeVolts());
    float a = (float) membrane.a();
    float b = (float) membrane.b();
    float c1 = (float) membrane.c1() * excitationRate;
    float c2 = (float) membrane.c2() * excitationRate;
    float d = (float) membrane.d();
    for (int cell = start; cell < end; cell++) {
      float above = volts[cell] - rest;
      float v = above * perVolt;
      float u = recovery[cell];
      float fall = above * (c1 * (a - v) * (1 - v) + c2 * u);
      volts[cell] -= Math.min(fall, fastestFall);
      float late = haste[cell] * Math.max(0, u - Recovery.LATE_U);
      float resting = restingHaste * Math.max(0, Recovery.RESTING_V - v);
      recovery[cell] += (recoveryRate + late) * (v - d * u - b) - resting * u;
    }
  }

  /**
   * The node is one oscillator, or its rim would drift out of step with its core. Its upstroke
   * takes microseconds, so the step is damped by the cubic's own slope.
   */
  private void stepPacemaker() {
    double a = membrane.a();
    double gain = excitationRate * membrane.c1();
    double mean = meanVolts();
    double above = mean - membrane.restVolts();
    double v = above / membrane.amplitudeVolts();
    double u = recovery[start];
    double fall = gain * above * (a - v) * (1 - v) + excitationRate * membrane.c2() * u;
    double slope = Math.max(1, 3 * v * v - 2 * (1 + a) * v + a);
    Arrays.fill(volts, start, end, (float) (mean - fall / (1 + gain * slope)));
    recovery[start] += (float) (recoveryRate * (v - membrane.d() * u - membrane.b()));
  }

  double meanVolts() {
    double sum = 0;
    for (int cell = start; cell < end; cell++) {
      sum += volts[cell];
    }
    return sum / (end - start);
  }

  /** Notes the cells that have fired for the first time since {@link #forget}. */
  void watch(double seconds) {
    for (int cell = start; cell < end; cell++) {
      if (!fired[cell] && volts[cell] > FIRING_VOLTS) {
        fired[cell] = true;
        firstSeconds = firedCount++ == 0 ? seconds : firstSeconds;
        lastSeconds = seconds;
      }
    }
  }

  void forget() {
    Arrays.fill(fired, false);
    firedCount = 0;
    firstSeconds = Double.NaN;
    lastSeconds = Double.NaN;
  }

  BidomainHeart.Activation activation() {
    return new BidomainHeart.Activation(
        region, firstSeconds, lastSeconds, (double) firedCount / (end - start));
  }

  /**
   * A column of Castaño and Hernández's Table 1, with their symbols, in SI units. They give the
   * same conductivity inside and outside the cells.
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
}
