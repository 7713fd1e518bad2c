package dev.leadline.cli.placement;

import dev.leadline.recordings.Recordings;
import dev.leadline.testing.Script;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Writes one heart as each of a device's channels would see it. */
final class Modules {
  static final List<String> WFEES = List.of("Ch1", "Ch2", "Ch3", "Ch4", "Ch5", "Ch6");

  private Modules() {}

  /** Writes a WFEES module on which the principal diagonal is the largest. */
  static Path square(Path file, double seconds, double size) throws IOException {
    double[] gains =
        Arrays.stream(new double[] {0.6, 0.5, 0.4, 0.5, 1, -0.2}).map(g -> g * size).toArray();
    return write(file, new Script().sinus(70, seconds), 15, WFEES, gains);
  }

  static Path write(
      Path file, Script script, double noiseMicrovolts, List<String> names, double... gains)
      throws IOException {
    double[] heart = script.microvolts();
    Random noise = new Random(1);
    double[][] channels =
        Arrays.stream(gains)
            .mapToObj(
                gain ->
                    Arrays.stream(heart)
                        .map(v -> gain * v + noiseMicrovolts * noise.nextGaussian())
                        .toArray())
            .toArray(double[][]::new);
    Recordings.write(file, Script.RATE_HZ, names, channels);
    return file;
  }
}
