package dev.leadline.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every reader promises. */
@ParameterizedClass
@MethodSource("examples")
class ReaderContractTest {
  private final String format;
  private final String name;
  private final boolean onlyRead;
  private final double[] signal;

  @TempDir Path folder;

  ReaderContractTest(String format, String name, boolean onlyRead) {
    this.format = format;
    this.name = name;
    this.onlyRead = onlyRead;
    signal =
        MadeFiles.keepsGaps(format)
            ? Examples.signal()
            : IntStream.range(0, Examples.LENGTH).mapToDouble(Examples::microvolts).toArray();
  }

  /** A file for each extension of each format, and a gzipped one if it can be read as a stream. */
  static Stream<Arguments> examples() {
    return FileFormats.ALL.formats().stream()
        .flatMap(
            format ->
                Stream.concat(format.extensions().stream(), format.writtenExtensions().stream())
                    .map(extension -> "r" + extension)
                    .flatMap(
                        name ->
                            name.matches(".*(gz|parquet)") || format.claims(Path.of(name))
                                ? Stream.of(name)
                                : Stream.of(name, name + ".gz"))
                    .distinct()
                    .map(
                        name ->
                            Arguments.of(
                                format.names().get(0),
                                name,
                                format.writtenExtensions().isEmpty())));
  }

  private Path saved() throws IOException {
    if (!onlyRead) {
      return Examples.saved(folder, name);
    }
    byte[] bytes = MadeFiles.of(format, signal);
    return Files.write(folder.resolve(name), name.endsWith(".gz") ? Examples.gzip(bytes) : bytes);
  }

  @Test
  void samplesAndGapsComeBackWhateverTheBlockSize() throws IOException {
    Path file = saved();
    for (int blockSize : new int[] {1, 250, 5000}) {
      try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
        assertThat(stream.name()).isEqualTo("r");
        assertThat(stream.rateHz()).isEqualTo(Examples.RATE_HZ);
        assertThat(stream.channels()).singleElement().isIn("ECG", onlyRead ? "I" : "ECG");
        assertThat(stream.calibrated()).isTrue();
        assertThat(Samples.rounded(Samples.of(stream, blockSize)[0]))
            .isEqualTo(Samples.rounded(signal));
        assertThat(stream.read(new double[1][1])).isEqualTo(-1);
        assertThat(stream.notes()).isEmpty();
      }
    }
  }

  @Test
  void theUsersRateAndUnitWinAndAreNoted() throws IOException {
    ReadOptions options = new ReadOptions(500.0, "counts", List.of("1"), null, null, null);
    try (EcgStream stream = Recordings.openEcg(saved(), options)) {
      assertThat(stream.rateHz()).isEqualTo(500);
      assertThat(stream.calibrated()).isFalse();
      assertThat(stream.notes()).anyMatch(note -> note.contains("replaces the file's 250 Hz"));
    }
  }

  @Test
  void aTruncatedFileIsReadAsFarAsItGoesOrRefusedButNeverInSilence() throws IOException {
    Path file = saved();
    Path data = folder.resolve(name.replace(".hea", ".dat"));
    byte[] bytes = Files.readAllBytes(data);
    int cut = bytes.length * 3 / 4;
    Files.write(
        data,
        Arrays.copyOf(
            bytes,
            name.matches("r.(csv|tsv|txt)")
                ? new String(bytes, UTF_8).indexOf('\n', cut) + 3
                : cut));
    if (name.matches("r.(xlsx|xml|scp|mat|json|parquet).*")) {
      assertThatThrownBy(() -> Samples.ecg(file)).hasMessageContaining("truncated");
      return;
    }
    Samples.Ecg ecg = Samples.ecg(file);
    assertThat(ecg.notes()).contains("truncated");
    assertThat(ecg.microvolts())
        .hasSizeBetween(500, 900)
        .isEqualTo(Samples.rounded(signal).subList(0, ecg.microvolts().size()));
  }

  @Test
  void randomDamageGivesSamplesOrOneClearLine() throws IOException {
    Path file = saved();
    Damage.check(file, Files.readAllBytes(file), 100);
  }
}
