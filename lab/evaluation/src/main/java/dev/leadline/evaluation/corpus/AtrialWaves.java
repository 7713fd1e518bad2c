package dev.leadline.evaluation.corpus;

import java.util.function.DoubleConsumer;

/** Draws what goes on without the ventricles: P waves, flutter, fibrillation and pacing spikes. */
final class AtrialWaves {
  private static final double RATE_HZ = LabelledStrip.RATE_HZ;

  private final SeededRandom random;
  private final float[][] microvolts;

  /** The size of the QRS, and how each lead sees the atria. */
  private final double size;

  private final double[] view = new double[BeatWave.LEADS];

  AtrialWaves(SeededRandom random, float[][] microvolts, double qrsMicrovolts) {
    this.random = random;
    this.microvolts = microvolts;
    size = qrsMicrovolts;
    for (int lead = 0; lead < view.length; lead++) {
      view[lead] = random.sign() * random.scale(0.5, 1.3);
    }
  }

  /** Draws P waves at their own pace: round or biphasic, and up to nearly half the QRS. */
  void pWaves(double fromSeconds, double toSeconds, double intervalSeconds) {
    double height = size * random.scale(0.05, 0.4);
    double width = random.between(0.016, 0.034);
    double second = random.chance(0.4) ? random.between(-1, 0.7) : 0;
    double repolarisation = random.between(-0.15, 0);
    for (double at = fromSeconds;
        at < toSeconds;
        at += intervalSeconds * random.between(0.98, 1.02)) {
      for (int i = index(at - 0.12); i < index(at + 0.35); i++) {
        double t = i / RATE_HZ - at;
        double wave = bell(t / width) + second * bell(t / width - 2);
        add(i, height * (wave + repolarisation * bell((t - 0.17) / 0.06)));
      }
    }
  }

  /** Draws flutter waves, from rounded ones to a sharp saw-tooth. */
  void flutter(double fromSeconds, double toSeconds, double intervalSeconds) {
    double height = size * random.scale(0.05, 0.4);
    double rise = random.chance(0.3) ? random.scale(0.01, 0.1) : random.between(0.1, 0.5);
    double rounding = random.between(0, 1);
    for (int i = index(fromSeconds); i < index(toSeconds); i++) {
      double phase = (i / RATE_HZ - fromSeconds) / intervalSeconds % 1;
      double tooth = phase < rise ? phase / rise : (1 - phase) / (1 - rise);
      add(i, height * (tooth + rounding * (tooth * tooth * (3 - 2 * tooth) - tooth) - 0.5));
    }
  }

  void fibrillation(double fromSeconds, double toSeconds) {
    double height = size * random.scale(0.01, 0.09);
    double step = 2 * Math.PI * random.between(4.5, 8.5) / RATE_HZ;
    double wander = random.between(0, 0.12);
    double phase = 0;
    for (int i = index(fromSeconds); i < index(toSeconds); i++) {
      phase += step + wander * random.normal();
      add(i, height * (StrictMath.sin(phase) + 0.3 * StrictMath.sin(2 * phase)));
    }
  }

  /** Returns what draws one pacemaker's spike at a time. */
  DoubleConsumer pacemaker() {
    double height = size * random.scale(0.2, 5);
    PacingSpike spike = new PacingSpike(random);
    return seconds -> {
      double own = height * random.between(0.5, 1);
      for (int lead = 0; lead < view.length; lead++) {
        spike.addTo(microvolts[lead], seconds, view[lead] * own);
      }
    };
  }

  private void add(int index, double value) {
    for (int lead = 0; lead < view.length; lead++) {
      microvolts[lead][index] += (float) (view[lead] * value);
    }
  }

  private int index(double seconds) {
    return (int) Math.max(0, Math.min(microvolts[0].length, seconds * RATE_HZ));
  }

  private static double bell(double z) {
    return Math.abs(z) > 4 ? 0 : StrictMath.exp(-z * z / 2);
  }
}
