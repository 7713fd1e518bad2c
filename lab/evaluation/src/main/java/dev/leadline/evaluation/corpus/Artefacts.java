package dev.leadline.evaluation.corpus;

import dev.leadline.ecg.Montage;
import dev.leadline.ecg.filter.Biquad;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.alerts.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Turns a strip into what some device might record of it: an armband, or one to three other leads
 * with any gain and polarity, noise, shifts of posture, lost leads and an amplifier that clips.
 */
final class Artefacts {
  private static final double RATE_HZ = LabelledStrip.RATE_HZ;

  private final RecordedNoise motion;
  private final RecordedNoise muscle;
  private final RecordedNoise wander;
  private final StandInArm arm;

  Artefacts(Path data) throws IOException {
    motion = new RecordedNoise(data, "em");
    muscle = new RecordedNoise(data, "ma");
    wander = new RecordedNoise(data, "bw");
    arm = new StandInArm(muscle, motion, wander);
  }

  /** Records a strip; {@code spoiling} scales the chance of each artefact. */
  Lesson record(LabelledStrip clean, double spoiling, boolean oneLead, SeededRandom random) {
    if (random.chance(0.22 * spoiling)) {
      return arm.any(clean, random);
    }
    float[][] heart = leads(clean.microvolts(), oneLead, random);
    double[] sizes = new double[heart.length];
    Arrays.setAll(sizes, new LabelledStrip(RATE_HZ, heart, clean.truth())::qrsMicrovolts);
    double largest = Arrays.stream(sizes).max().orElseThrow();
    if (sizes.length > 2 || random.chance(0.3)) {
      Arrays.fill(sizes, largest);
    }
    changeHeart(heart, clean.truth(), sizes, spoiling, random);
    float[][] noisy = Arrays.stream(heart).map(float[]::clone).toArray(float[][]::new);
    Truth truth = clean.truth();
    if (oneLead && random.chance(0.04 * spoiling)) {
      truth = block(noisy[0], sizes[0], truth, random);
    }
    boolean railed = false;
    if (random.chance(0.4 * spoiling)) {
      wander.addTo(noisy, 0, clean.length(), scaled(sizes, random.scale(0.05, 1), random), random);
    }
    int bursts = random.chance(0.6 * spoiling) ? 1 + random.below(clean.seconds() > 40 ? 3 : 2) : 0;
    for (; bursts > 0; bursts--) {
      railed |= addBurst(noisy, sizes, random);
    }
    double gain = random.scale(random.chance(0.2) ? 45 : 400, 4000) / largest;
    double hiss =
        random.chance(0.12 * spoiling) ? random.scale(0.03, 0.2) : random.scale(0.001, 0.025);
    int lost =
        !oneLead && heart.length > 1 && random.chance(0.12) ? random.below(heart.length) : -1;
    for (int lead = 0; lead < heart.length; lead++) {
      float[] x = noisy[lead];
      for (int pop = random.chance(0.15 * spoiling) ? 1 + random.below(6) : 0; pop > 0; pop--) {
        double height = sizes[lead] * random.sign() * random.scale(0.3, 15);
        DrawnNoise.pop(x, random.below(x.length), height, random);
      }
      if (railed) {
        clip(x, sizes[lead] * random.scale(1, 4));
      }
      if (lead == lost) {
        int from = random.below(x.length);
        Arrays.fill(x, from, Math.min(x.length, from + random.below(x.length)), x[from]);
      }
      for (int i = 0; i < x.length; i++) {
        x[i] += (float) (hiss * sizes[lead] * random.normal());
      }
      amplify(gain * random.sign(), random, x, heart[lead]);
    }
    Montage montage = Montage.of("generic", List.of("a", "b", "c").subList(0, heart.length));
    return new Lesson(montage, new LabelledStrip(RATE_HZ, noisy, truth), heart, gain * largest);
  }

  private static float[][] leads(float[][] source, boolean oneLead, SeededRandom random) {
    if (source.length == 1) {
      return source;
    }
    return switch (random.below(oneLead ? 5 : 10)) {
      case 0, 1 -> new float[][] {source[0]};
      case 2 -> new float[][] {source[1]};
      case 3, 4 -> new float[][] {mix(source, random)};
      case 5, 6, 7 -> source;
      case 8 -> new float[][] {mix(source, random), mix(source, random)};
      default -> new float[][] {mix(source, random), mix(source, random), mix(source, random)};
    };
  }

  private static float[] mix(float[][] two, SeededRandom random) {
    double angle = random.between(0, Math.PI);
    float first = (float) StrictMath.cos(angle);
    float second = (float) StrictMath.sin(angle);
    float[] mixed = new float[two[0].length];
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] = first * two[0][i] + second * two[1][i];
    }
    return mixed;
  }

  /** Makes the changes that hide nothing: posture, stray spikes, and a clipped rhythm. */
  private static void changeHeart(
      float[][] heart, Truth truth, double[] sizes, double spoiling, SeededRandom random) {
    if (random.chance(0.14 * spoiling)) {
      changePosture(heart, random);
    }
    double spikeSeconds = random.chance(0.04 * spoiling) ? random.between(0.6, 1.1) : 0;
    boolean fibrillates = !truth.spans(Sign.FIBRILLATION, Truth.Presence.THROUGHOUT).isEmpty();
    boolean clipped = random.chance(fibrillates ? 0.15 : 0.02);
    for (int lead = 0; lead < heart.length; lead++) {
      if (spikeSeconds > 0) {
        double height = sizes[lead] * random.sign() * random.scale(0.5, 6);
        DrawnNoise.spikes(heart[lead], spikeSeconds, height, random);
      }
      if (clipped) {
        double swing = new LabelledStrip(RATE_HZ, heart, truth).swingMicrovolts(lead);
        clip(heart[lead], swing * random.scale(fibrillates ? 0.1 : 0.3, 0.6));
      }
    }
  }

  /** From some moment on, the size changes, and with several leads the axis too. */
  private static void changePosture(float[][] leads, SeededRandom random) {
    int from = random.below(leads[0].length);
    double gain = random.chance(0.3) ? random.scale(0.05, 0.2) : random.scale(0.15, 4);
    for (int lead = 0; lead < leads.length; lead++) {
      float[] x = leads[lead];
      float[] other = leads[(lead + 1) % leads.length];
      double leak = leads.length > 1 && random.chance(0.5) ? random.between(-0.6, 0.6) : 0;
      double level = x[from];
      double otherLevel = other[from];
      for (int i = from; i < x.length; i++) {
        double leaked = Math.min(1, gain) * leak * (other[i] - otherLevel);
        x[i] = (float) (level + gain * (x[i] - level) + leaked);
      }
    }
  }

  /**
   * A jolt saturates the amplifier, which then shows no heart for some seconds. Only the start of
   * that can be told from a standstill, so nothing is taught about the rest.
   */
  private static Truth block(float[] x, double size, Truth truth, SeededRandom random) {
    int from = random.below(x.length);
    int to = (int) Math.min(x.length, from + random.between(2, 9) * RATE_HZ);
    double start = from / RATE_HZ;
    if (!truth.beatsKnown(start) || truth.secondsFromBeat(start) > 0.6) {
      return truth;
    }
    Arrays.fill(x, from, to, x[from]);
    DrawnNoise.recovery(x, from, size * random.sign() * random.scale(0.8, 10), random);
    List<Span> blocked = List.of(new Span(start, to / RATE_HZ + 0.3));
    Truth known =
        truth.with(
            Sign.HIDDEN,
            Truth.Presence.THROUGHOUT,
            List.of(new Span(start, Math.min(start + 3.5, to / RATE_HZ))));
    for (Sign sign : List.of(Sign.QRS, Sign.HIDDEN, Sign.ATRIAL)) {
      known = known.with(sign, Truth.Presence.UNKNOWN, blocked);
    }
    return known;
  }

  /** Adds one kind of noise for a while, and returns whether it should meet the rails. */
  private boolean addBurst(float[][] leads, double[] sizes, SeededRandom random) {
    int length = leads[0].length;
    int from = random.chance(0.2) ? 0 : random.below(length * 3 / 4);
    double seconds = random.scale(random.chance(0.3) ? 0.5 : 8, 100);
    int to = Math.min(length, from + (int) (seconds * RATE_HZ));
    int kind = random.below(20);
    if (kind < 7) {
      motion.addTo(leads, from, to, scaled(sizes, random.scale(0.1, 3), random), random);
    } else if (kind < 12) {
      muscle.addTo(leads, from, to, scaled(sizes, random.scale(0.05, 1.5), random), random);
    } else {
      double level =
          kind < 16
              ? random.scale(0.02, 3)
              : kind < 18 ? random.scale(0.1, 1.6) : random.scale(2.5, 25);
      double[] heights = scaled(sizes, level, random);
      int seed = random.below(Integer.MAX_VALUE);
      for (int lead = 0; lead < leads.length; lead++) {
        if (kind < 16) {
          DrawnNoise.coloured(leads[lead], from, to, heights[lead], random);
        } else if (kind < 18) {
          DrawnNoise.rhythmic(leads[lead], from, to, heights[lead], new SeededRandom(0, seed));
        } else {
          DrawnNoise.swings(leads[lead], from, to, heights[lead], new SeededRandom(0, seed));
        }
      }
    }
    return random.chance(kind < 18 ? 0.12 : 0.8);
  }

  /** Returns a share of each lead's size; at times of one lead alone. */
  private static double[] scaled(double[] sizes, double share, SeededRandom random) {
    int only = random.chance(0.3) ? random.below(sizes.length) : -1;
    double[] scaled = new double[sizes.length];
    Arrays.setAll(
        scaled,
        lead -> only < 0 || only == lead ? share * sizes[lead] * random.scale(0.7, 1.4) : 0);
    return scaled;
  }

  /** Clips a lead about its slowly drifting baseline, as an amplifier after its high-pass does. */
  private static void clip(float[] x, double railMicrovolts) {
    Biquad highPass = Biquad.highPass(0.3, Biquad.BUTTERWORTH_Q, RATE_HZ);
    highPass.settle(x[0]);
    for (int i = 0; i < x.length; i++) {
      x[i] = (float) Math.max(-railMicrovolts, Math.min(railMicrovolts, highPass.next(x[i])));
    }
  }

  /** Applies one gain to some signals, and sometimes a monitor's narrow band. */
  private static void amplify(double gain, SeededRandom random, float[]... signals) {
    boolean narrow = random.chance(0.2);
    double highHz = random.between(22, 45);
    double lowHz = random.scale(0.3, 1.5);
    for (float[] x : signals) {
      Biquad lowPass = Biquad.lowPass(highHz, Biquad.BUTTERWORTH_Q, RATE_HZ);
      Biquad highPass = Biquad.highPass(lowHz, Biquad.BUTTERWORTH_Q, RATE_HZ);
      highPass.settle(gain * x[0]);
      for (int i = 0; i < x.length; i++) {
        x[i] = (float) (narrow ? lowPass.next(highPass.next(gain * x[i])) : gain * x[i]);
      }
    }
  }
}
