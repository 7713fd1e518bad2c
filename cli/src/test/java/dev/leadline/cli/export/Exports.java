package dev.leadline.cli.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.cli.Cli;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.schemas.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs {@code leadline export} against a cluster, into folders under {@code root}. */
record Exports(Cluster cluster, Path root) {
  Cli.Result run(Path folder, String formats, Object... flags) {
    String servers = cluster.bootstrapServers();
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "export", "--bootstrap-servers", servers, "--out", folder, "--format", formats),
                Stream.of(flags))
            .toArray());
  }

  /** Returns each part's path without an ending, in order of time. */
  List<Path> parts(String formats, Object... flags) throws IOException {
    Cli.Result result = run(Files.createTempDirectory(root, "out"), formats, flags);
    assertThat(result.status()).as(result.err()).isZero();
    return Pattern.compile("Wrote (.*)\\.\\*:")
        .matcher(result.out())
        .results()
        .map(m -> Path.of(m.group(1)))
        .toList();
  }

  List<double[]> signals(Object... flags) throws IOException {
    List<double[]> signals = new ArrayList<>();
    for (Path part : parts("wfdb", flags)) {
      signals.add(samples(Path.of(part + ".hea")));
    }
    return signals;
  }

  static double[] samples(Path file) throws IOException {
    try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
      double[][] values = new double[1][100_000];
      int count = stream.read(values);
      return Arrays.copyOf(values[0], count);
    }
  }
}
