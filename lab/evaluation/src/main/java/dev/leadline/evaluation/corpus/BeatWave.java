package dev.leadline.evaluation.corpus;

import java.util.Arrays;

/** One beat in two leads, recorded or drawn, that can be laid into a strip at any heart rate. */
final class BeatWave {
  static final int LEADS = 2;
  private static final double BEFORE_SECONDS = 0.3;
  private static final double AFTER_SECONDS = 0.52;
  private static final double TAPER_SECONDS = 0.06;
  private static final int LENGTH =
      (int) ((BEFORE_SECONDS + AFTER_SECONDS) * LabelledStrip.RATE_HZ);

  /** The P wave, and the QRS with its T wave. */
  private final float[][] atrial = new float[LEADS][LENGTH + 2];

  private final float[][] ventricular = new float[LEADS][LENGTH + 2];

  private BeatWave() {}

  /** Cuts a beat from a recording, ending it before the next one's P wave. */
  static BeatWave cut(
      LabelledStrip strip, double seconds, double untilNext, boolean withP, int... leads) {
    BeatWave wave = new BeatWave();
    double from = withP ? -BEFORE_SECONDS : -0.14;
    double to = Math.min(AFTER_SECONDS, untilNext - 0.2);
    for (int lead = 0; lead < LEADS; lead++) {
      double first = strip.at(leads[lead], seconds + from + 0.02);
      double last = strip.at(leads[lead], seconds + to - 0.02);
      for (int i = 0; i < LENGTH; i++) {
        double t = timeOf(i);
        double level = first + (last - first) * (t - from) / (to - from);
        double edge = ramp((t - from) / TAPER_SECONDS) * ramp((to - t) / TAPER_SECONDS);
        double value = edge * (strip.at(leads[lead], seconds + t) - level);
        double late = withP ? ramp((t + 0.11) / 0.04) : 1;
        wave.atrial[lead][i] = (float) (value * (1 - late));
        wave.ventricular[lead][i] = (float) (value * late);
      }
    }
    return wave;
  }

  /** Draws a conducted beat: mostly narrow, sometimes with a bundle branch block or a tall T. */
  static BeatWave drawnNormal(SeededRandom random) {
    BeatWave wave = new BeatWave();
    double width =
        random.chance(0.15) ? random.between(0.014, 0.021) : random.between(0.007, 0.014);
    double pAt = random.between(-0.22, -0.13);
    double tAt = random.between(0.22, 0.34);
    double tWidth = random.between(0.033, 0.065);
    for (int lead = 0; lead < LEADS; lead++) {
      double r = 1000 * random.sign() * random.scale(0.4, 1.5);
      float[] into = wave.ventricular[lead];
      bump(
          wave.atrial[lead],
          r * random.sign() * random.scale(0.04, 0.22),
          pAt,
          random.between(0.017, 0.028));
      bump(into, -r * random.between(0, 0.3), -width * random.between(2, 2.8), width * 0.75);
      bump(into, r, 0, width);
      bump(
          into,
          -r * random.scale(0.05, 1),
          width * random.between(2, 3),
          width * random.between(0.7, 1.2));
      if (random.chance(0.2)) {
        bump(into, r * random.between(0.2, 0.7), width * random.between(3.5, 5), width);
      }
      double t =
          r
              * random.sign()
              * (random.chance(0.25) ? random.between(0.7, 1.8) : random.between(0.05, 0.5));
      bump(into, t, tAt, tWidth);
      bump(into, t * random.between(0, 0.3), tAt - 0.08, tWidth * 1.2);
    }
    return wave;
  }

  /** Draws a ventricular beat: broad, with a T wave against its main deflection. */
  static BeatWave drawnVentricular(SeededRandom random) {
    BeatWave wave = new BeatWave();
    double width = random.between(0.019, 0.04);
    double tAt = random.between(0.22, 0.33);
    for (float[] into : wave.ventricular) {
      double r = 1000 * random.sign() * random.scale(0.4, 2.2);
      bump(into, r, 0, width);
      bump(
          into,
          r * random.between(-0.3, 0.5),
          -width * random.between(0.8, 1.8),
          width * random.between(0.4, 0.9));
      bump(
          into,
          r * random.between(-0.8, 0.5),
          width * random.between(1, 2.2),
          width * random.between(0.4, 1));
      bump(into, -r * random.between(0.15, 0.6), tAt, random.between(0.05, 0.08));
      bump(into, -r * random.between(0, 0.25), tAt - 0.1, 0.05);
    }
    return wave;
  }

  /** Returns the peak-to-peak size of the QRS and T wave, averaged over the leads. */
  double size() {
    double sum = 0;
    for (float[] lead : ventricular) {
      float[] sorted = lead.clone();
      Arrays.sort(sorted);
      sum += sorted[sorted.length - 1] - sorted[0];
    }
    return sum / LEADS;
  }

  /** Adds the beat, with the P and T waves drawn in as they are at this interval. */
  void addTo(float[][] strip, double seconds, double rrSeconds, double pGain, double qrsGain) {
    double squeeze = Math.min(1.15, Math.sqrt(rrSeconds / 0.85));
    double core = 0.05;
    int first = (int) Math.max(0, (seconds - BEFORE_SECONDS * 1.2) * LabelledStrip.RATE_HZ);
    int last =
        (int) Math.min(strip[0].length, (seconds + AFTER_SECONDS * 1.2) * LabelledStrip.RATE_HZ);
    for (int i = first; i < last; i++) {
      double t = i / LabelledStrip.RATE_HZ - seconds;
      double inCore = Math.max(-core, Math.min(core, t));
      double position = (inCore + (t - inCore) / squeeze + BEFORE_SECONDS) * LabelledStrip.RATE_HZ;
      if (position >= 0 && position < LENGTH) {
        for (int lead = 0; lead < LEADS; lead++) {
          strip[lead][i] +=
              (float)
                  (pGain * read(atrial[lead], position)
                      + qrsGain * read(ventricular[lead], position));
        }
      }
    }
  }

  private static double read(float[] values, double position) {
    int i = (int) position;
    return values[i] + (values[i + 1] - values[i]) * (position - i);
  }

  private static void bump(float[] into, double height, double atSeconds, double sdSeconds) {
    for (int i = 0; i < LENGTH; i++) {
      double z = (timeOf(i) - atSeconds) / sdSeconds;
      into[i] +=
          Math.abs(z) > 5
              ? 0
              : (float) (height * StrictMath.exp(-z * z / 2) * ramp((LENGTH - i) / 20.0));
    }
  }

  private static double timeOf(int index) {
    return index / LabelledStrip.RATE_HZ - BEFORE_SECONDS;
  }

  private static double ramp(double x) {
    double held = Math.max(0, Math.min(1, x));
    return held * held * (3 - 2 * held);
  }
}
