package dev.leadline.simulator.patient;

import dev.leadline.simulator.patient.Patient.PatientEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.random.RandomGenerator;

/**
 * A heart as one moving dipole, made of bell-shaped waves in the manner of McSharry et al., IEEE
 * Trans Biomed Eng 50:289. The sinus rate follows breathing, a 0.1 Hz wave and a slow random walk;
 * QT follows the square root of RR.
 */
final class Heart {
  private static final Deflection P =
      new Deflection(-0.16, 0.022, 0.02, new BodyVector(90, 110, 20));
  private static final List<Deflection> QRS =
      List.of(
          new Deflection(-0.027, 0.007, 0.007, new BodyVector(-110, -40, 60)),
          new Deflection(0, 0.011, 0.009, new BodyVector(1000, 650, -100)),
          new Deflection(0.026, 0.008, 0.01, new BodyVector(-200, -170, -250)));
  private static final Deflection T =
      new Deflection(0.28, 0.06, 0.04, new BodyVector(230, 160, 100));
  private static final List<Deflection> WIDE_QRS =
      List.of(
          new Deflection(0, 0.032, 0.024, new BodyVector(-1150, -900, 650)),
          new Deflection(0.062, 0.018, 0.022, new BodyVector(150, 420, -350)));
  private static final Deflection DISCORDANT_T =
      new Deflection(0.3, 0.07, 0.055, new BodyVector(420, 300, -220));
  private static final BodyVector F_WAVE = new BodyVector(25, 45, 35);

  private static final double F_WAVE_HZ = 6.2;
  private static final double MAYER_WAVE_HZ = 0.1;
  private static final double VT_RR_SECONDS = 0.35;
  private static final double AF_RR_SECONDS = 0.63;
  private static final double AF_RR_SPREAD = 0.22;
  private static final double SHORTEST_AF_RR_SECONDS = 0.36;
  private static final double PREMATURITY = 0.6;

  /** Beats are planned this far ahead, so that their P waves can begin. */
  private static final double LOOK_AHEAD_SECONDS = 0.4;

  private final RandomGenerator random;
  private final BiPredicate<PatientEvent.Kind, Double> happens;
  private final double restingRrSeconds;
  private final double breathHz;
  private final double arrhythmiaShare;
  private final Deflection p;
  private final List<Deflection> qrs;
  private final Deflection t;
  private final List<Deflection> wideQrs;
  private final List<Deflection> waves = new ArrayList<>();
  private double lastBeatSeconds;
  private boolean lastWasVentricular;
  private double walk;

  /** {@code happens} says whether an event holds at a time. */
  Heart(RandomGenerator random, BiPredicate<PatientEvent.Kind, Double> happens) {
    this.random = random;
    this.happens = happens;
    restingRrSeconds = 60 / random.nextDouble(60, 88);
    breathHz = random.nextDouble(0.2, 0.3);
    arrhythmiaShare = random.nextDouble(0.012, 0.035);
    p = P.varied(random);
    qrs = QRS.stream().map(wave -> wave.varied(random)).toList();
    t = T.varied(random);
    wideQrs = WIDE_QRS.stream().map(wave -> wave.varied(random)).toList();
    lastBeatSeconds = -random.nextDouble(0.2, 0.6);
  }

  /** Returns the dipole at the R peak of a normal beat. */
  BodyVector rPeak() {
    return qrs.get(1).microvolts();
  }

  /** Returns the phase of breathing, from -1 to 1. */
  double breath(double seconds) {
    return Math.sin(2 * Math.PI * breathHz * seconds);
  }

  /** Returns the dipole in microvolts. Times must not go back. */
  BodyVector at(double seconds) {
    while (lastBeatSeconds < seconds + LOOK_AHEAD_SECONDS) {
      waves.removeIf(wave -> wave.isOver(seconds));
      planBeat();
    }
    BodyVector sum = BodyVector.ZERO;
    for (Deflection wave : waves) {
      sum = sum.plus(wave.at(seconds));
    }
    if (happens.test(PatientEvent.Kind.ATRIAL_FIBRILLATION, seconds)) {
      double phase = 2 * Math.PI * F_WAVE_HZ * seconds + 3 * Math.sin(1.7 * seconds);
      double size = 1 + 0.3 * Math.sin(0.9 * seconds);
      sum = sum.plus(F_WAVE.times(size * (Math.sin(phase) + 0.3 * Math.sin(2 * phase))));
    }
    return sum.times(1 + 0.04 * breath(seconds));
  }

  private void planBeat() {
    double rr = sinusRrSeconds();
    if (holds(PatientEvent.Kind.VENTRICULAR_TACHYCARDIA)) {
      ventricular(
          lastWasVentricular ? VT_RR_SECONDS + random.nextGaussian(0, 0.006) : PREMATURITY * rr);
    } else if (holds(PatientEvent.Kind.ATRIAL_FIBRILLATION)) {
      double irregular = AF_RR_SECONDS * Math.exp(random.nextGaussian(0, AF_RR_SPREAD));
      conducted(Math.max(SHORTEST_AF_RR_SECONDS, irregular), AF_RR_SECONDS);
    } else if (holds(PatientEvent.Kind.BIGEMINY) && !lastWasVentricular) {
      ventricular(PREMATURITY * rr);
    } else if (holds(PatientEvent.Kind.PAUSE)) {
      lastBeatSeconds += rr;
    } else {
      // The sinus node keeps its step through a ventricular beat, so a longer interval follows.
      conducted(lastWasVentricular ? (2 - PREMATURITY) * rr : rr, rr);
      waves.add(p.placed(lastBeatSeconds, 1));
    }
  }

  private boolean holds(PatientEvent.Kind kind) {
    return happens.test(kind, lastBeatSeconds);
  }

  private double sinusRrSeconds() {
    walk = 0.97 * walk + random.nextGaussian(0, 0.007);
    double mayer = Math.sin(2 * Math.PI * MAYER_WAVE_HZ * lastBeatSeconds);
    return restingRrSeconds
        * (1 + walk + arrhythmiaShare * (breath(lastBeatSeconds) + 0.7 * mayer));
  }

  private void conducted(double afterSeconds, double usualRrSeconds) {
    addBeat(afterSeconds, qrs, t, usualRrSeconds);
    lastWasVentricular = false;
  }

  private void ventricular(double afterSeconds) {
    addBeat(afterSeconds, wideQrs, DISCORDANT_T, afterSeconds + 0.1);
    lastWasVentricular = true;
  }

  private void addBeat(
      double afterSeconds, List<Deflection> complex, Deflection recovery, double rrSeconds) {
    lastBeatSeconds += afterSeconds;
    complex.forEach(wave -> waves.add(wave.placed(lastBeatSeconds, 1)));
    waves.add(recovery.placed(lastBeatSeconds, Math.sqrt(rrSeconds)));
  }

  /**
   * One deflection of the heart's dipole: a bell whose two sides may differ in width.
   *
   * @param seconds when it peaks
   * @param riseSeconds the standard deviation before the peak
   * @param fallSeconds the standard deviation after it
   */
  record Deflection(double seconds, double riseSeconds, double fallSeconds, BodyVector microvolts) {
    /** Further from its peak than this many standard deviations, a wave is taken as 0. */
    private static final double REACH = 4.5;

    BodyVector at(double time) {
      double z = (time - seconds) / (time < seconds ? riseSeconds : fallSeconds);
      return Math.abs(z) > REACH ? BodyVector.ZERO : microvolts.times(Math.exp(-z * z / 2));
    }

    boolean isOver(double time) {
      return time > seconds + REACH * fallSeconds;
    }

    /** Returns this wave of a beat at some time, with its delay and width stretched. */
    Deflection placed(double beatSeconds, double stretch) {
      return new Deflection(
          beatSeconds + seconds * stretch,
          riseSeconds * stretch,
          fallSeconds * stretch,
          microvolts);
    }

    /** Returns this wave as one person has it. */
    Deflection varied(RandomGenerator random) {
      double width = random.nextDouble(0.9, 1.12);
      return new Deflection(
          seconds, riseSeconds * width, fallSeconds * width, microvolts.varied(0.22, random));
    }
  }
}
