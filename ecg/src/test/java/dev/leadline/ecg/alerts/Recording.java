package dev.leadline.ecg.alerts;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Two leads of made-up ECG. None of the models was fitted on anything like it. */
final class Recording {
  private static final int MOST_SECONDS = 400;

  /** The height on each lead in microvolts, then the centre and width in seconds, of each wave. */
  private static final double[][] P_WAVE = {{130, 60, -0.16, 0.022}};

  private static final double[][] CONDUCTED = {
    {-90, 200, -0.026, 0.008},
    {1100, -700, 0, 0.012},
    {-220, 60, 0.03, 0.01},
    {260, 150, 0.25, 0.045}
  };
  private static final double[][] VENTRICULAR = {
    {-1400, 1000, 0, 0.034}, {-400, 350, 0.06, 0.028}, {560, -420, 0.21, 0.05}
  };

  private final double[][] microvolts = new double[2][index(MOST_SECONDS)];
  private final Random random;
  private double seconds = 0.5;

  Recording(long seed) {
    random = new Random(seed);
    for (double[] lead : microvolts) {
      Arrays.setAll(lead, i -> 8 * random.nextGaussian());
    }
  }

  double seconds() {
    return seconds;
  }

  Recording sinus(double bpm, double length) {
    return sinus(bpm, length, 0);
  }

  /** Adds sinus rhythm whose intervals swing by a share with each breath. */
  Recording sinus(double bpm, double length, double swing) {
    for (double end = seconds + length; seconds < end; ) {
      seconds += 60 / bpm * (1 + swing * Math.sin(1.3 * seconds));
      draw(P_WAVE).draw(CONDUCTED);
    }
    return this;
  }

  /** Adds beats at random intervals; with P waves it is an irregular atrial rhythm, not AF. */
  Recording irregular(double length, boolean pWaves) {
    if (!pWaves) {
      add(0, length, t -> 30 * Math.sin(39 * t + 3 * Math.sin(2.1 * t)));
      add(1, length, t -> 40 * Math.sin(41 * t + 3 * Math.sin(1.7 * t)));
    }
    for (double end = seconds + length; seconds < end; ) {
      seconds += 0.5 + 0.5 * random.nextDouble();
      draw(pWaves ? P_WAVE : new double[0][]).draw(CONDUCTED);
    }
    return this;
  }

  Recording ventricular(int beats, double bpm) {
    seconds += 0.1;
    for (int i = 0; i < beats; i++) {
      seconds += 60 / bpm;
      draw(VENTRICULAR);
    }
    return pass(0.3);
  }

  /** Adds waves whose rate and size wander by a share: flutter at 0, fibrillation above. */
  Recording waves(double hertz, double size, double wander, double length) {
    pass(0.4);
    for (int lead = 0; lead < 2; lead++) {
      double shift = lead;
      add(
          lead,
          length,
          t ->
              size
                  * (1 + wander * Math.sin(1.9 * t + shift))
                  * Math.sin(2 * Math.PI * hertz * t + shift + 5 * wander * Math.sin(2.3 * t)));
    }
    return pass(length);
  }

  /** Adds P waves that no ventricle answers. */
  Recording block(double length) {
    for (double end = seconds + length; seconds < end; seconds += 0.8) {
      draw(P_WAVE);
    }
    return this;
  }

  /** Spoils the coming seconds of a lead with waves like those of brushing teeth. */
  Recording shake(int lead, double length) {
    return add(lead, length, t -> 900 * Math.sin(27 * t + 2 * Math.sin(1.1 * t)));
  }

  /** Spoils the coming seconds of a lead with muscle noise as large as the beats. */
  Recording strain(int lead, double length) {
    return add(lead, length, t -> 600 * random.nextGaussian());
  }

  /** Holds both leads at a value: a constant for a lead that is off, or NaN for a gap. */
  Recording hold(double value, double length) {
    for (double[] lead : microvolts) {
      Arrays.fill(lead, index(seconds + 0.45), index(seconds + length), value);
    }
    return pass(length);
  }

  Recording pass(double length) {
    seconds += length;
    return this;
  }

  /** Returns the samples of the first leads from one index up to another, times a gain. */
  double[][] samples(int leads, int from, int to, double gain) {
    double[][] samples = new double[leads][];
    Arrays.setAll(
        samples, lead -> Arrays.stream(microvolts[lead], from, to).map(x -> gain * x).toArray());
    return samples;
  }

  int length() {
    return index(seconds + 0.5);
  }

  private Recording add(int lead, double length, DoubleUnaryOperator wave) {
    for (int i = index(seconds); i < index(seconds + length); i++) {
      microvolts[lead][i] += wave.applyAsDouble(i / Chart.RATE_HZ);
    }
    return this;
  }

  private Recording draw(double[][] waves) {
    for (int i = index(seconds - 0.3); i < index(seconds + 0.45); i++) {
      for (double[] wave : waves) {
        double distance = (i / Chart.RATE_HZ - seconds - wave[2]) / wave[3];
        double height = Math.exp(-distance * distance / 2);
        microvolts[0][i] += wave[0] * height;
        microvolts[1][i] += wave[1] * height;
      }
    }
    return this;
  }

  private static int index(double seconds) {
    return (int) (seconds * Chart.RATE_HZ);
  }
}
