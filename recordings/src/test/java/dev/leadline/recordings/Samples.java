package dev.leadline.recordings;

import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Reads whole recordings into memory. */
final class Samples {
  private Samples() {}

  static double[][] of(Path file) throws IOException {
    return of(Recordings.open(file, ReadOptions.DEFAULTS));
  }

  static double[][] of(Recording recording) throws IOException {
    double[][] block = recording.newBlock();
    DoubleStream.Builder[] all = builders(block.length);
    try (Frames frames = recording.opener().open()) {
      for (int n; (n = frames.read(block, recording.framesPerBlock())) >= 0; ) {
        for (int c = 0; c < all.length; c++) {
          int count = n * recording.channels().get(c).samplesPerFrame();
          Arrays.stream(block[c], 0, count).forEach(all[c]);
        }
      }
    }
    return arrays(all);
  }

  static double[][] of(EcgStream stream, int blockSize) throws IOException {
    double[][] block = new double[stream.channels().size()][blockSize];
    DoubleStream.Builder[] all = builders(block.length);
    for (int n; (n = stream.read(block)) >= 0; ) {
      for (int c = 0; c < all.length; c++) {
        Arrays.stream(block[c], 0, n).forEach(all[c]);
      }
    }
    return arrays(all);
  }

  /** What a file's first ECG channel holds. */
  record Ecg(double rateHz, List<Double> microvolts, String notes) {}

  static Ecg ecg(Path file, ReadOptions options) throws IOException {
    try (EcgStream stream = Recordings.openEcg(file, options)) {
      List<Double> values = rounded(of(stream, 333)[0]);
      return new Ecg(stream.rateHz(), values, String.join("\n", stream.notes()));
    }
  }

  static Ecg ecg(Path file) throws IOException {
    return ecg(file, ReadOptions.DEFAULTS);
  }

  static List<Double> rounded(double[] values) {
    return Arrays.stream(values).map(v -> Math.rint(v * 1000) / 1000 + 0.0).boxed().toList();
  }

  private static DoubleStream.Builder[] builders(int count) {
    DoubleStream.Builder[] builders = new DoubleStream.Builder[count];
    Arrays.setAll(builders, c -> DoubleStream.builder());
    return builders;
  }

  private static double[][] arrays(DoubleStream.Builder[] builders) {
    return Arrays.stream(builders).map(b -> b.build().toArray()).toArray(double[][]::new);
  }
}
