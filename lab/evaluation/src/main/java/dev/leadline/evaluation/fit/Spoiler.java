package dev.leadline.evaluation.fit;

import dev.leadline.ecg.filter.Biquad;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Turns a clean two-lead strip into what some device might record of it: one to three other leads,
 * any gain and polarity, recorded noise, shifts of posture, lost leads and pacemaker spikes.
 *
 * <p>The Noise Stress Test records use the electrode-motion recording for two minutes in every four
 * from minute 5. Only the rest of it is used here, so their noise is held out.
 */
final class Spoiler {
  private static final double NOISE_PIECE_SECONDS = 110;

  private final Strip motion;
  private final Strip muscle;
  private final Strip wander;

  Spoiler(Path data) throws IOException {
    motion = Strip.read(data.resolve("nstdb/em.hea"), "");
    muscle = Strip.read(data.resolve("nstdb/ma.hea"), "");
    wander = Strip.read(data.resolve("nstdb/bw.hea"), "");
  }

  Strip spoil(Strip clean, Dice dice) {
    Strip strip = new Strip(Strip.RATE_HZ, leads(clean, dice), clean.truth());
    double[] sizes = new double[strip.microvolts().length];
    Arrays.setAll(sizes, strip::qrsMicrovolts);
    double largest = Arrays.stream(sizes).max().orElseThrow();
    if (sizes.length > 2 || dice.chance(0.3)) {
      Arrays.fill(sizes, largest);
    }
    if (dice.chance(0.15)) {
      changePosture(strip.microvolts(), dice);
    }
    if (dice.chance(0.6)) {
      addRecordedNoise(strip.microvolts(), sizes, dice);
    }
    double gain = dice.scale(dice.chance(0.3) ? 45 : 400, 4000) / largest;
    double hiss = dice.chance(0.12) ? dice.scale(0.03, 0.2) : dice.scale(0.002, 0.03);
    double spikeInterval = dice.chance(0.06) ? dice.between(0.6, 1.1) : 0;
    int lost = sizes.length > 1 && dice.chance(0.12) ? dice.below(sizes.length) : -1;
    for (int lead = 0; lead < sizes.length; lead++) {
      float[] x = strip.microvolts()[lead];
      if (lead == lost) {
        lose(x, dice);
      }
      if (spikeInterval > 0) {
        addSpikes(x, spikeInterval, sizes[lead] * dice.sign() * dice.scale(0.5, 6), dice);
      }
      if (dice.chance(0.15)) {
        addPops(x, sizes[lead], dice);
      }
      record(x, gain * dice.sign(), hiss * sizes[lead], dice);
    }
    return strip;
  }

  private static float[][] leads(Strip clean, Dice dice) {
    float[][] two = clean.microvolts();
    return switch (dice.below(10)) {
      case 0, 1 -> new float[][] {two[0]};
      case 2 -> new float[][] {two[1]};
      case 3, 4 -> new float[][] {mix(two, dice)};
      case 5, 6, 7 -> two;
      case 8 -> new float[][] {mix(two, dice), mix(two, dice)};
      default -> new float[][] {mix(two, dice), mix(two, dice), mix(two, dice)};
    };
  }

  private static float[] mix(float[][] two, Dice dice) {
    double angle = dice.between(0, Math.PI);
    float first = (float) StrictMath.cos(angle);
    float second = (float) StrictMath.sin(angle);
    float[] mixed = new float[two[0].length];
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] = first * two[0][i] + second * two[1][i];
    }
    return mixed;
  }

  /** From some moment on, the size changes, and with several leads the axis too. */
  private static void changePosture(float[][] leads, Dice dice) {
    int from = dice.below(leads[0].length);
    double gain = dice.scale(0.15, 4);
    for (int lead = 0; lead < leads.length; lead++) {
      float[] x = leads[lead];
      float[] other = leads[(lead + 1) % leads.length];
      double leak = leads.length > 1 && dice.chance(0.5) ? dice.between(-0.6, 0.6) : 0;
      double level = x[from];
      double otherLevel = other[from];
      for (int i = from; i < x.length; i++) {
        x[i] =
            (float)
                (level
                    + gain * (x[i] - level)
                    + Math.min(1, gain) * leak * (other[i] - otherLevel));
      }
    }
  }

  private void addRecordedNoise(float[][] leads, double[] sizes, Dice dice) {
    int length = leads[0].length;
    if (dice.chance(0.5)) {
      add(wander, dice.scale(0.05, 1) / 400, 0, length, leads, sizes, dice);
    }
    for (int burst = 1 + dice.below(3); burst > 0; burst--) {
      int from = dice.chance(0.15) ? 0 : dice.below(length * 2 / 3);
      int to =
          Math.min(
              length, from + (int) (dice.scale(dice.chance(0.3) ? 0.5 : 15, 100) * Strip.RATE_HZ));
      if (dice.chance(0.55)) {
        add(motion, dice.scale(0.12, 2) / 730, from, to, leads, sizes, dice);
      } else {
        add(muscle, dice.scale(0.05, 0.9) / 190, from, to, leads, sizes, dice);
      }
    }
  }

  private void add(
      Strip noise, double level, int from, int to, float[][] leads, double[] sizes, Dice dice) {
    boolean together = leads.length == 2 && dice.chance(0.5);
    int only = dice.chance(0.25) ? dice.below(leads.length) : -1;
    double speed = dice.scale(0.8, 1.35) * dice.sign();
    double start = noiseStart(noise, dice);
    int swap = dice.below(2);
    for (int lead = 0; lead < leads.length; lead++) {
      int channel = together ? lead ^ swap : dice.below(2);
      start = together ? start : noiseStart(noise, dice);
      // The second electrode-motion channel was recorded at about a third of the first's size.
      double evened = noise.equals(motion) && channel == 1 ? 3 : 1;
      double gain = level * evened * sizes[lead] * dice.sign() * dice.scale(0.7, 1.4);
      double offset = 0;
      for (int i = from; i < leads[lead].length && (only < 0 || only == lead); i++) {
        double along = Math.abs((Math.min(i, to) - from) * speed / Strip.RATE_HZ);
        along = NOISE_PIECE_SECONDS - Math.abs(NOISE_PIECE_SECONDS - along);
        double value = noise.at(channel, start + (speed > 0 ? along : NOISE_PIECE_SECONDS - along));
        offset = i == from ? value : offset;
        leads[lead][i] += (float) (gain * (value - offset));
      }
    }
  }

  private double noiseStart(Strip noise, Dice dice) {
    if (!noise.equals(motion)) {
      return dice.between(0, noise.seconds() - NOISE_PIECE_SECONDS);
    }
    int piece = dice.below(9);
    return piece < 3
        ? dice.between(0, 300 - NOISE_PIECE_SECONDS)
        : 420 + 240 * (piece - 3) + dice.between(0, 10);
  }

  private static void lose(float[] x, Dice dice) {
    int from = dice.below(x.length);
    Arrays.fill(x, from, Math.min(x.length, from + dice.below(x.length)), x[from]);
  }

  private static void addSpikes(float[] x, double intervalSeconds, double height, Dice dice) {
    double second = dice.between(-0.5, 0.8);
    double tail = -dice.between(0, 0.12);
    for (double at = 10; at < x.length - 30; at += intervalSeconds * Strip.RATE_HZ) {
      double size = height * dice.between(0.5, 1);
      x[(int) at] += (float) size;
      x[(int) at + 1] += (float) (size * second);
      double decay = size * tail;
      for (int i = 2; i < 30; i++, decay *= 0.8) {
        x[(int) at + i] += (float) decay;
      }
    }
  }

  /** An electrode's pop: a step that dies away. */
  private static void addPops(float[] x, double size, Dice dice) {
    for (int pop = 1 + dice.below(8); pop > 0; pop--) {
      double step = size * dice.sign() * dice.scale(0.3, 15);
      double kept = 1 - dice.scale(0.003, 0.1);
      for (int i = dice.below(x.length); i < x.length && Math.abs(step) > 1; i++, step *= kept) {
        x[i] += (float) step;
      }
    }
  }

  /** The amplifier: its hiss, its gain, and sometimes a monitor's narrow band. */
  private static void record(float[] x, double gain, double hiss, Dice dice) {
    boolean narrow = dice.chance(0.2);
    Biquad lowPass = Biquad.lowPass(dice.between(22, 45), Biquad.BUTTERWORTH_Q, Strip.RATE_HZ);
    Biquad highPass = Biquad.highPass(dice.scale(0.3, 1.5), Biquad.BUTTERWORTH_Q, Strip.RATE_HZ);
    highPass.settle(gain * x[0]);
    for (int i = 0; i < x.length; i++) {
      double value = gain * (x[i] + hiss * dice.normal());
      x[i] = (float) (narrow ? lowPass.next(highPass.next(value)) : value);
    }
  }
}
