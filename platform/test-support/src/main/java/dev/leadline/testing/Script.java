package dev.leadline.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A plain one-lead ECG at 250 Hz, written a stretch at a time, for tests of the pipeline. */
public final class Script {
  public static final int RATE_HZ = 250;

  private static final double NOISE_MICROVOLTS = 8;

  /** Height in microvolts, and centre and width in seconds, of the P, Q, R, S and T waves. */
  private static final double[][] WAVES = {
    {130, -0.16, 0.022},
    {-90, -0.026, 0.008},
    {1100, 0, 0.012},
    {-220, 0.03, 0.01},
    {260, 0.26, 0.045}
  };

  private record Fixed(double from, double to, double microvolts) {}

  private final List<Double> beats = new ArrayList<>();
  private final List<Fixed> fixed = new ArrayList<>();
  private double seconds;

  /** Adds a regular rhythm. */
  public Script sinus(double bpm, double length) {
    for (double at = 0.4; at < length - 0.3; at += 60 / bpm) {
      beats.add(seconds + at);
    }
    return asystole(length);
  }

  /** Adds a stretch with noise but no beat. */
  public Script asystole(double length) {
    seconds += length;
    return this;
  }

  /** Adds a constant, as from a lead that is off. */
  public Script flat(double length) {
    fixed.add(new Fixed(seconds, seconds + length, 0));
    return asystole(length);
  }

  /** Adds missing samples. */
  public Script gap(double length) {
    fixed.add(new Fixed(seconds, seconds + length, Double.NaN));
    return asystole(length);
  }

  /** Returns the times of the R peaks. */
  public List<Double> beats() {
    return List.copyOf(beats);
  }

  /** Returns the samples, in whole microvolts or NaN. */
  public double[] microvolts() {
    double[] samples = new double[index(seconds)];
    for (double beat : beats) {
      for (int i = index(beat - 0.4); i < Math.min(samples.length, index(beat + 0.6)); i++) {
        for (double[] wave : WAVES) {
          double distance = ((double) i / RATE_HZ - beat - wave[1]) / wave[2];
          samples[i] += wave[0] * StrictMath.exp(-distance * distance / 2);
        }
      }
    }
    Random noise = new Random(1);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = Math.rint(samples[i] + NOISE_MICROVOLTS * noise.nextGaussian()) + 0.0;
    }
    for (Fixed stretch : fixed) {
      Arrays.fill(samples, index(stretch.from), index(stretch.to), stretch.microvolts);
    }
    return samples;
  }

  private static int index(double seconds) {
    return (int) Math.max(0, Math.round(seconds * RATE_HZ));
  }
}
