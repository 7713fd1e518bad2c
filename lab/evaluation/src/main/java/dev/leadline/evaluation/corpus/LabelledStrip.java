package dev.leadline.evaluation.corpus;

import dev.leadline.ecg.filter.Cubic;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.alerts.Span;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A signal held in memory, and what is known of it. */
@SuppressWarnings("ArrayRecordComponent") // Strips are changed in place and never compared.
public record LabelledStrip(double rateHz, float[][] microvolts, Truth truth) {
  /** The rate at which lessons are made. */
  public static final double RATE_HZ = 250;

  private static final int BLOCK = 8192;
  private static final double QRS_HALF_SECONDS = 0.07;
  private static final double USUAL_QRS_MICROVOLTS = 1000;

  /** Nothing is learnt this near a splice. */
  private static final double SPLICE_SECONDS = 0.3;

  /** Reads a recording, of which nothing is known yet. A missing sample repeats the one before. */
  public static LabelledStrip read(Path file) throws IOException {
    try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
      double[][] block = new double[stream.channels().size()][BLOCK];
      float[][] all = new float[block.length][BLOCK];
      float[] held = new float[block.length];
      int length = 0;
      for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
        for (int channel = 0; channel < all.length; channel++) {
          if (all[channel].length < length + count) {
            all[channel] = Arrays.copyOf(all[channel], 2 * (length + count));
          }
          for (int i = 0; i < count; i++) {
            if (!Double.isNaN(block[channel][i])) {
              held[channel] = (float) block[channel][i];
            }
            all[channel][length + i] = held[channel];
          }
        }
        length += count;
      }
      for (int channel = 0; channel < all.length; channel++) {
        all[channel] = Arrays.copyOf(all[channel], length);
      }
      return new LabelledStrip(stream.rateHz(), all, Truth.of(List.of()));
    }
  }

  LabelledStrip with(Truth known) {
    return new LabelledStrip(rateHz, microvolts, known);
  }

  LabelledStrip channel(int channel) {
    return new LabelledStrip(rateHz, new float[][] {microvolts[channel]}, truth);
  }

  public int length() {
    return microvolts[0].length;
  }

  public double seconds() {
    return length() / rateHz;
  }

  /** Returns the samples as the engine takes them. */
  public double[][] samples() {
    double[][] samples = new double[microvolts.length][length()];
    for (int channel = 0; channel < samples.length; channel++) {
      for (int i = 0; i < samples[channel].length; i++) {
        samples[channel][i] = microvolts[channel][i];
      }
    }
    return samples;
  }

  /** Returns a channel at any moment, holding its ends. */
  float at(int channel, double seconds) {
    float[] x = microvolts[channel];
    double position = Math.max(1, Math.min(x.length - 3, seconds * rateHz));
    int i = (int) position;
    return Cubic.between(x[i - 1], x[i], x[i + 1], x[i + 2], (float) (position - i));
  }

  /**
   * Returns some channels at {@link #RATE_HZ}, played faster or slower. The excerpt is moved, then
   * shortened, to lie within the strip.
   */
  LabelledStrip excerpt(double fromSeconds, double playSeconds, double speed, int... channels) {
    double length = Math.min(seconds(), playSeconds * speed);
    double from = Math.max(0, Math.min(seconds() - length, fromSeconds));
    float[][] part = new float[channels.length][(int) (length / speed * RATE_HZ)];
    for (int channel = 0; channel < part.length; channel++) {
      for (int i = 0; i < part[channel].length; i++) {
        part[channel][i] = at(channels[channel], from + i * speed / RATE_HZ);
      }
    }
    return new LabelledStrip(RATE_HZ, part, truth.part(new Span(from, from + length), speed, 0));
  }

  /** Returns this strip and then another, each of whose channels is scaled and joins this one's. */
  LabelledStrip then(LabelledStrip next, double... gains) {
    float[][] joined = new float[microvolts.length][];
    for (int channel = 0; channel < joined.length; channel++) {
      float[] later = next.microvolts[channel];
      joined[channel] = Arrays.copyOf(microvolts[channel], length() + later.length);
      float level = microvolts[channel][length() - 1];
      for (int i = 0; i < later.length; i++) {
        joined[channel][length() + i] = (float) (level + gains[channel] * (later[i] - later[0]));
      }
    }
    Truth both = truth.and(next.truth.part(new Span(0, next.seconds()), 1, seconds()));
    List<Span> splice = List.of(new Span(seconds() - SPLICE_SECONDS, seconds() + SPLICE_SECONDS));
    for (Sign sign : Sign.values()) {
      both = both.with(sign, Truth.Presence.UNKNOWN, splice);
    }
    return new LabelledStrip(rateHz, joined, both);
  }

  /** Returns a channel's median QRS size, peak to peak; without beats, its median swing. */
  public double qrsMicrovolts(int channel) {
    double[] sizes =
        truth.beats().stream()
            .limit(25)
            .mapToDouble(beat -> swing(channel, beat.seconds(), QRS_HALF_SECONDS))
            .sorted()
            .toArray();
    double size = sizes.length == 0 ? swingMicrovolts(channel) : sizes[sizes.length / 2];
    return size > 0 ? size : USUAL_QRS_MICROVOLTS;
  }

  /** Returns a channel's median range in a second, over the first two minutes. */
  double swingMicrovolts(int channel) {
    double[] swings = new double[(int) Math.max(1, Math.min(120, seconds()))];
    Arrays.setAll(swings, second -> swing(channel, second + 0.5, 0.5));
    Arrays.sort(swings);
    return swings[swings.length / 2];
  }

  /** Returns a channel's range round a moment. */
  double swing(int channel, double seconds, double halfSeconds) {
    float lowest = Float.POSITIVE_INFINITY;
    float highest = Float.NEGATIVE_INFINITY;
    for (double offset = -halfSeconds; offset < halfSeconds; offset += 1 / rateHz) {
      float value = at(channel, seconds + offset);
      lowest = value < lowest ? value : lowest;
      highest = value > highest ? value : highest;
    }
    return highest - lowest;
  }
}
