package dev.leadline.recordings;

import dev.leadline.recordings.source.Frames;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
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

  private static DoubleStream.Builder[] builders(int count) {
    DoubleStream.Builder[] builders = new DoubleStream.Builder[count];
    Arrays.setAll(builders, c -> DoubleStream.builder());
    return builders;
  }

  private static double[][] arrays(DoubleStream.Builder[] builders) {
    return Arrays.stream(builders).map(b -> b.build().toArray()).toArray(double[][]::new);
  }
}
