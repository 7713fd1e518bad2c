package dev.leadline.evaluation.corpus;

import dev.leadline.ecg.filter.Biquad;

/** Artefacts of which no recording is at hand. Each is added to part of one lead. */
final class DrawnNoise {
  private static final double RATE_HZ = LabelledStrip.RATE_HZ;

  private DrawnNoise() {}

  /** Noise of any colour. Its band is never as narrow and as low as that of fibrillation. */
  static void coloured(float[] x, int from, int to, double rmsMicrovolts, SeededRandom random) {
    double lowHz = random.scale(0.3, 25);
    double highHz = Math.min(110, lowHz * random.scale(lowHz > 7 ? 1.2 : 5, 60));
    Biquad highPass = Biquad.highPass(lowHz, Biquad.BUTTERWORTH_Q, RATE_HZ);
    Biquad lowPass = Biquad.lowPass(highHz, Biquad.BUTTERWORTH_Q, RATE_HZ);
    double gain = rmsMicrovolts * Math.sqrt(RATE_HZ / 2 / highHz);
    double depth = random.chance(0.5) ? 0 : random.between(0.3, 1);
    double step = random.scale(0.1, 3) / RATE_HZ;
    double phase = random.between(0, 1);
    for (int i = from; i < to; i++) {
      double swell = 1 - depth / 2 + depth * sine(phase += step) / 2;
      x[i] += (float) (gain * swell * swell * lowPass.next(highPass.next(random.normal())));
    }
  }

  /** What scratching, brushing teeth, tremor or running give: waves at 1.5 to 8 Hz. */
  static void rhythmic(float[] x, int from, int to, double height, SeededRandom random) {
    waves(x, from, to, height / 2, random.scale(1.5, 8), random.between(0, 0.15), random);
  }

  /** What a tugged cable gives: swings that come now fast, now slowly, and dwarf the QRS. */
  static void swings(float[] x, int from, int to, double height, SeededRandom random) {
    waves(x, from, to, height / 2, random.scale(0.7, 3.5), random.between(0.5, 1), random);
  }

  /** An electrode's pop: a step that dies away, or that jumps back. */
  static void pop(float[] x, int from, double height, SeededRandom random) {
    double kept = 1 - random.scale(0.002, 0.2);
    double rise = random.chance(0.5) ? 1 : random.scale(0.05, 1);
    int back = random.chance(0.25) ? from + (int) random.scale(2, 300) : x.length;
    double target = height;
    double value = 0;
    for (int i = from; i < x.length && Math.abs(target) + Math.abs(value) > 0.1; i++) {
      target = kept * target - (i == back ? height : 0);
      value += rise * (target - value);
      x[i] += (float) value;
    }
  }

  /** An amplifier that is thrown far off, and takes seconds to come back. */
  static void recovery(float[] x, int from, double height, SeededRandom random) {
    double kept = 1 - 1 / (random.scale(0.4, 4) * RATE_HZ);
    double rise = random.scale(0.02, 0.5);
    double target = height;
    double value = 0;
    for (int i = from; i < x.length; i++, target *= kept) {
      value += rise * (target - value);
      x[i] += (float) value;
    }
  }

  /** The spikes of a pacemaker or stimulator that takes no notice of the heart. */
  static void spikes(float[] x, double intervalSeconds, double height, SeededRandom random) {
    PacingSpike spike = new PacingSpike(random);
    for (double at = 0.1; at < x.length / RATE_HZ; at += intervalSeconds) {
      spike.addTo(x, at, height * random.between(0.5, 1));
    }
  }

  /** Adds waves whose rate sways by a share. */
  static void waves(
      float[] x, int from, int to, double peak, double hertz, double sway, SeededRandom random) {
    double overtone = random.chance(0.3) ? 0 : random.between(0, 0.5);
    double lag = random.between(0, 1);
    double swayStep = random.scale(0.1, 0.8) / RATE_HZ;
    double jitter = random.chance(0.4) ? 0 : random.scale(0.001, 0.01);
    double depth = random.chance(0.4) ? 0 : random.between(0, 0.5);
    double ramp = random.scale(5, 250);
    double phase = 0;
    for (int i = from; i < to; i++) {
      double slow = lag + (i - from) * swayStep;
      phase += hertz * (1 + sway * sine(slow)) / RATE_HZ + jitter * random.normal();
      double envelope =
          Math.min(1, Math.min(i - from, to - i) / ramp) * (1 + depth * sine(slow * 0.7));
      x[i] += (float) (peak * envelope * (sine(phase) + overtone * sine(2 * phase + lag)));
    }
  }

  /** Returns the sine of some turns within 0.1%, several times faster than StrictMath. */
  private static double sine(double turns) {
    double x = 2 * (turns - Math.rint(turns));
    double parabola = 4 * x * (1 - Math.abs(x));
    return parabola * (0.775 + 0.225 * Math.abs(parabola));
  }
}
