package dev.leadline.placement.surface;

import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.placement.AnalysedRecording;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * Someone sitting still, whose every beat is a skin's one beat. The rate wanders, breathing changes
 * the beats' size, and each electrode has its own noise. The same seed gives the same recordings.
 */
final class SeatedWearer {
  /** That of a WFEES module. */
  static final double RATE_HZ = 200;

  private static final double SLOWEST_BPM = 58;
  private static final double FASTEST_BPM = 88;
  private static final double BREATH_SECONDS = 4.3;
  private static final double BREATH_SHARE_OF_SIZE = 0.04;
  private static final double BREATH_SHARE_OF_INTERVAL = 0.04;
  private static final double JITTER_SHARE_OF_INTERVAL = 0.015;

  private final SkinPotentials skin;
  private final ElectrodeNoise noise;
  private final Random random;
  private final double intervalSeconds;

  /** An electrode that is on one spot until a time, and on another after it. */
  record Electrode(SkinSpot before, double movedAtSeconds, SkinSpot after) {
    static Electrode at(SkinSpot spot) {
      return new Electrode(spot, 0, spot);
    }
  }

  SeatedWearer(SkinPotentials skin, ElectrodeNoise noise, long seed) {
    this.skin = skin;
    this.noise = noise;
    random = new Random(new SplittableRandom(seed).nextLong());
    intervalSeconds = 60 / (SLOWEST_BPM + random.nextDouble() * (FASTEST_BPM - SLOWEST_BPM));
  }

  /** Returns the next recording, by electrode and then by sample, in microvolts. */
  double[][] record(double seconds, List<Electrode> electrodes) {
    double[] onsets = onsets(seconds);
    double[][] potentials = new double[electrodes.size()][(int) (seconds * RATE_HZ)];
    for (int e = 0; e < potentials.length; e++) {
      Electrode electrode = electrodes.get(e);
      for (double onset : onsets) {
        SkinSpot spot = onset < electrode.movedAtSeconds ? electrode.before : electrode.after;
        addBeat(potentials[e], onset, skin.beatAt(spot));
      }
      noise.addTo(potentials[e], RATE_HZ, random);
    }
    return potentials;
  }

  /** Returns the next recording of a single lead, analysed. */
  AnalysedRecording record(double seconds, Electrode negative, Electrode positive) {
    double[][] potentials = record(seconds, List.of(negative, positive));
    return AnalysedRecording.of(RATE_HZ, List.of("Pair"), lead(potentials[0], potentials[1]));
  }

  static double[] lead(double[] negative, double[] positive) {
    double[] lead = new double[negative.length];
    Arrays.setAll(lead, i -> positive[i] - negative[i]);
    return lead;
  }

  private double[] onsets(double seconds) {
    DoubleStream.Builder onsets = DoubleStream.builder();
    double at = random.nextDouble();
    while (at < seconds) {
      onsets.add(at);
      double change =
          BREATH_SHARE_OF_INTERVAL * breath(at) + JITTER_SHARE_OF_INTERVAL * random.nextGaussian();
      at += intervalSeconds * (1 + change);
    }
    return onsets.build().toArray();
  }

  private void addBeat(double[] signal, double onset, double[] beat) {
    double size = 1 + BREATH_SHARE_OF_SIZE * breath(onset);
    for (int i = (int) Math.ceil(onset * RATE_HZ); i < signal.length; i++) {
      double position = Math.max(0, i / RATE_HZ - onset) * skin.rateHz();
      if (position > beat.length - 1) {
        return;
      }
      signal[i] += size * EnsembleAverage.interpolate(beat, position);
    }
  }

  private static double breath(double seconds) {
    return Math.sin(2 * Math.PI * seconds / BREATH_SECONDS);
  }
}
