package dev.leadline.evaluation.corpus;

import dev.leadline.ecg.filter.Biquad;
import java.io.IOException;
import java.nio.file.Path;

/**
 * One of the Noise Stress Test Database's recordings of noise alone.
 *
 * <p>That database's test records use the electrode-motion recording for two minutes in every four
 * from minute 5. Only the rest of it is used here, so their noise is held out.
 */
final class RecordedNoise {
  private static final double PIECE_SECONDS = 110;

  private final LabelledStrip noise;
  private final boolean partlyHeldOut;

  /** By channel: the RMS of all of it, and of what lies between 5 and 40 Hz. */
  private final double[] rms = new double[2];

  private final double[] qrsBandRms = new double[2];

  /** Reads em (electrode motion), ma (muscle) or bw (baseline wander). */
  RecordedNoise(Path data, String name) throws IOException {
    noise = LabelledStrip.read(data.resolve("nstdb").resolve(name + ".hea"));
    partlyHeldOut = name.equals("em");
    for (int channel = 0; channel < rms.length; channel++) {
      rms[channel] = rmsAbove(0.05, channel);
      qrsBandRms[channel] = rmsAbove(5, channel);
    }
  }

  /** Adds noise of about this RMS to leads, which at times take it from the same moment. */
  void addTo(float[][] leads, int from, int to, double[] rmsMicrovolts, SeededRandom random) {
    boolean together = leads.length == 2 && random.chance(0.5);
    int seed = random.below(Integer.MAX_VALUE);
    int swap = random.below(2);
    for (int lead = 0; lead < leads.length; lead++) {
      int channel = together ? lead ^ swap : random.below(2);
      double gain = random.sign() * rmsMicrovolts[lead] / rms[channel];
      add(leads[lead], from, to, channel, gain, together ? new SeededRandom(0, seed) : random);
    }
  }

  /** Adds noise throughout, with about this RMS between 5 and 40 Hz. */
  void addInQrsBand(float[] x, double rmsMicrovolts, SeededRandom random) {
    int channel = random.below(2);
    add(x, 0, x.length, channel, random.sign() * rmsMicrovolts / qrsBandRms[channel], random);
  }

  /** Plays pieces at any speed and in either direction, without a step between or after them. */
  private void add(float[] x, int from, int to, int channel, double gain, SeededRandom random) {
    double level = 0;
    for (int i = from; i < to && gain != 0; ) {
      // Played fast, motion at rest sounds like that of running.
      double speed =
          partlyHeldOut && random.chance(0.3) ? random.scale(1.3, 3) : random.scale(0.8, 1.3);
      double step = speed * random.sign() / LabelledStrip.RATE_HZ;
      int count = Math.min(to - i, (int) (PIECE_SECONDS / Math.abs(step)));
      double spare = PIECE_SECONDS - count * Math.abs(step);
      double at = start(random) + random.between(0, spare) + Math.max(0, -count * step);
      double offset = level - gain * noise.at(channel, at);
      for (int last = i + count; i < last; i++, at += step) {
        level = offset + gain * noise.at(channel, at);
        x[i] += (float) level;
      }
    }
    for (int i = to; i < x.length; i++) {
      x[i] += (float) level;
    }
  }

  private double start(SeededRandom random) {
    if (!partlyHeldOut) {
      return random.between(0, noise.seconds() - PIECE_SECONDS);
    }
    int piece = random.below(9);
    return piece < 3
        ? random.between(0, 300 - PIECE_SECONDS)
        : 420 + 240 * (piece - 3) + random.between(0, 10);
  }

  private double rmsAbove(double lowHz, int channel) {
    float[] x = noise.microvolts()[channel];
    Biquad highPass = Biquad.highPass(lowHz, Biquad.BUTTERWORTH_Q, noise.rateHz());
    Biquad lowPass = Biquad.lowPass(40, Biquad.BUTTERWORTH_Q, noise.rateHz());
    highPass.settle(x[0]);
    double power = 0;
    for (float sample : x) {
      double value = lowPass.next(highPass.next(sample));
      power += value * value;
    }
    return Math.sqrt(power / x.length);
  }
}
