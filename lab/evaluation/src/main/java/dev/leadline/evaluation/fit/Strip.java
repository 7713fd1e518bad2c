package dev.leadline.evaluation.fit;

import dev.leadline.ecg.filter.Cubic;
import dev.leadline.evaluation.Reference;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.Reference.Span;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A signal held in memory, with its true beats. Nothing is learnt from the reference's flutter
 * spans, so they also mark where the beats are not known.
 */
@SuppressWarnings("ArrayRecordComponent") // Strips are changed in place and never compared.
record Strip(double rateHz, float[][] microvolts, Reference truth) {
  /** The rate at which lessons are made. */
  static final double RATE_HZ = 250;

  private static final int BLOCK = 8192;

  /** Reads a record, and its beats unless the annotator is blank. */
  static Strip read(Path header, String annotator) throws IOException {
    try (EcgStream stream = Recordings.openEcg(header, ReadOptions.DEFAULTS)) {
      double[][] block = new double[stream.channels().size()][BLOCK];
      float[][] all = new float[block.length][BLOCK];
      int length = 0;
      for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
        for (int channel = 0; channel < all.length; channel++) {
          if (all[channel].length < length + count) {
            all[channel] = Arrays.copyOf(all[channel], 2 * (length + count));
          }
          for (int i = 0; i < count; i++) {
            all[channel][length + i] =
                Double.isNaN(block[channel][i]) ? 0 : (float) block[channel][i];
          }
        }
        length += count;
      }
      for (int channel = 0; channel < all.length; channel++) {
        all[channel] = Arrays.copyOf(all[channel], length);
      }
      Reference truth =
          annotator.isBlank()
              ? new Reference(List.of(), List.of())
              : Reference.read(Reference.fileOf(header, annotator), stream.rateHz());
      return new Strip(stream.rateHz(), all, truth);
    }
  }

  int length() {
    return microvolts[0].length;
  }

  double seconds() {
    return length() / rateHz;
  }

  /** Returns a channel at any moment, holding its ends. */
  float at(int channel, double seconds) {
    float[] x = microvolts[channel];
    double position = Math.max(1, Math.min(x.length - 3, seconds * rateHz));
    int i = (int) position;
    return Cubic.between(x[i - 1], x[i], x[i + 1], x[i + 2], (float) (position - i));
  }

  /** Returns a part of some channels at {@link #RATE_HZ}, played faster or slower. */
  Strip excerpt(double fromSeconds, double lengthSeconds, double speed, int... channels) {
    float[][] part = new float[channels.length][(int) (lengthSeconds / speed * RATE_HZ)];
    for (int channel = 0; channel < part.length; channel++) {
      for (int i = 0; i < part[channel].length; i++) {
        part[channel][i] = at(channels[channel], fromSeconds + i * speed / RATE_HZ);
      }
    }
    List<Mark> beats =
        truth.beats().stream()
            .filter(beat -> new Span(-1, lengthSeconds + 1).holds(beat.seconds() - fromSeconds))
            .map(beat -> new Mark((beat.seconds() - fromSeconds) / speed, beat.label()))
            .toList();
    List<Span> unknown =
        truth.flutter().stream()
            .map(
                span ->
                    new Span(
                        (span.fromSeconds() - fromSeconds) / speed,
                        (span.toSeconds() - fromSeconds) / speed))
            .toList();
    return new Strip(RATE_HZ, part, new Reference(beats, unknown));
  }

  /** Returns a channel's median QRS size, peak to peak. */
  double qrsMicrovolts(int channel) {
    double[] sizes =
        truth.beats().stream()
            .limit(25)
            .mapToDouble(beat -> swing(channel, beat.seconds()))
            .sorted()
            .toArray();
    return sizes.length == 0 ? 1000 : sizes[sizes.length / 2] + 1;
  }

  private double swing(int channel, double seconds) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (double offset = -0.07; offset < 0.07; offset += 0.004) {
      float value = at(channel, seconds + offset);
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
    }
    return highest - lowest;
  }
}
