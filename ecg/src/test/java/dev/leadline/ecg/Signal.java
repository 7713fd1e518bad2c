package dev.leadline.ecg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/** A made-up lead whose beats are known, built up in place. */
public final class Signal {
  /** A bell-shaped wave, timed from the R peak at 60 bpm. */
  public record Wave(double microvolts, double atSeconds, double sdSeconds) {}

  public static final List<Wave> NORMAL = normal(250);
  public static final List<Wave> P_ALONE = NORMAL.subList(0, 1);
  public static final List<Wave> VENTRICULAR =
      List.of(new Wave(-1500, 0, 0.03), new Wave(400, 0.055, 0.02), new Wave(550, 0.28, 0.065));

  public final double rateHz;
  public final double[] microvolts;
  public final List<Double> beats = new ArrayList<>();

  public Signal(double rateHz, double seconds) {
    this.rateHz = rateHz;
    microvolts = new double[(int) (rateHz * seconds)];
  }

  /** Returns a minute of sinus rhythm at 72 bpm, with a 1 mV R wave over 8 uV of noise. */
  public static Signal sinus(double rateHz) {
    return new Signal(rateHz, 60).rhythm(NORMAL, 72, 0, 60).noise(8, 1);
  }

  public static List<Wave> normal(double tMicrovolts) {
    return List.of(
        new Wave(120, -0.17, 0.02),
        new Wave(-100, -0.028, 0.008),
        new Wave(1000, 0, 0.011),
        new Wave(-250, 0.03, 0.009),
        new Wave(tMicrovolts, 0.29, 0.05));
  }

  public Signal rhythm(List<Wave> shape, double bpm, double fromSeconds, double toSeconds) {
    DoubleStream.iterate(fromSeconds + 0.5, at -> at < toSeconds - 0.3, at -> at + 60 / bpm)
        .forEach(at -> beat(shape, at, Math.min(1, Math.sqrt(60 / bpm))));
    return this;
  }

  /** Adds a beat whose P and T waves are drawn in by a factor. */
  public Signal beat(List<Wave> shape, double seconds, double squeeze) {
    for (Wave wave : shape) {
      double factor = Math.abs(wave.atSeconds) > 0.1 ? squeeze : 1;
      double centre = seconds + wave.atSeconds * factor;
      int to = (int) Math.min(microvolts.length, (centre + 0.4) * rateHz);
      for (int i = (int) Math.max(0, (centre - 0.4) * rateHz); i < to; i++) {
        double z = (i / rateHz - centre) / (wave.sdSeconds * factor);
        microvolts[i] += wave.microvolts * Math.exp(-z * z / 2);
      }
    }
    if (shape.size() > 1) {
      beats.add(seconds);
    }
    return this;
  }

  public Signal noise(double sdMicrovolts, long seed) {
    Random random = new Random(seed);
    return map((seconds, value) -> value + sdMicrovolts * random.nextGaussian());
  }

  public Signal hum(double hertz, double peakMicrovolts) {
    return map(
        (seconds, value) -> value + peakMicrovolts * Math.sin(2 * Math.PI * hertz * seconds));
  }

  public Signal times(double gain) {
    return map((seconds, value) -> gain * value);
  }

  /** Replaces each sample with a function of its time and value. */
  public Signal map(DoubleBinaryOperator change) {
    Arrays.setAll(microvolts, i -> change.applyAsDouble(i / rateHz, microvolts[i]));
    return this;
  }
}
