package dev.leadline.ecg.rhythm;

import dev.leadline.recordings.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** Adds recorded or rhythmic artefact to clips, in proportion to the size of their beats. */
final class Noise {
  private static final double CLEAN_START_SECONDS = 10;

  private final Clip motion;
  private final Clip muscle;

  Noise(Path nstdb) throws IOException {
    motion = Clip.read(nstdb.resolve("em.hea"), ReadOptions.DEFAULTS);
    muscle = Clip.read(nstdb.resolve("ma.hea"), ReadOptions.DEFAULTS);
  }

  /** Adds bursts of motion or muscle noise, whose swings are about {@code share} of the beats'. */
  void addRecorded(Clip clip, int channel, double share, Random random) {
    double[] samples = clip.microvolts()[channel];
    Clip source = random.nextInt(3) == 0 ? muscle : motion;
    double[] noise = source.microvolts()[random.nextInt(2)];
    double gain = share * swing(samples, clip.rateHz()) / swing(noise, source.rateHz());
    double step = source.rateHz() / clip.rateHz() * (0.8 + 0.7 * random.nextDouble());
    int first = random.nextInt(noise.length);
    double phase = 2 * Math.PI * random.nextDouble();
    for (int i = 0; i < samples.length; i++) {
      double envelope = envelope(i / clip.rateHz(), phase);
      samples[i] += gain * envelope * noise[(int) ((first + (long) (i * step)) % noise.length)];
    }
  }

  /** Adds what scratching, brushing teeth or tremor give: waves at 2.5 to 7 Hz. */
  static void addRhythmic(Clip clip, int channel, double share, Random random) {
    double[] samples = clip.microvolts()[channel];
    double size = share * swing(samples, clip.rateHz()) / 2;
    double hertz = 2.5 + 4.5 * random.nextDouble();
    double overtone = 0.5 * random.nextDouble();
    double phase = 2 * Math.PI * random.nextDouble();
    for (int i = 0; i < samples.length; i++) {
      double seconds = i / clip.rateHz();
      double angle = 2 * Math.PI * hertz * seconds + 2 * StrictMath.sin(1.3 * seconds + phase);
      double wave = StrictMath.sin(angle) + overtone * StrictMath.sin(2 * angle + phase);
      samples[i] += size * envelope(seconds, phase) * wave;
    }
  }

  /** Rises after a clean start, then swells and fades every 25 s. */
  private static double envelope(double seconds, double phase) {
    double start = Math.max(0, Math.min(1, seconds - CLEAN_START_SECONDS));
    return start * Math.max(0, Math.min(1, 1.2 + 1.5 * StrictMath.sin(seconds / 4 + phase)));
  }

  /** Returns the median range of the samples in a second, over the first two minutes. */
  private static double swing(double[] samples, double rateHz) {
    int second = (int) rateHz;
    double[] ranges = new double[Math.min(120, samples.length / second)];
    for (int i = 0; i < ranges.length; i++) {
      var range = Arrays.stream(samples, i * second, (i + 1) * second).summaryStatistics();
      ranges[i] = Double.isNaN(range.getMax()) ? 0 : range.getMax() - range.getMin();
    }
    Arrays.sort(ranges);
    return ranges[ranges.length / 2];
  }
}
