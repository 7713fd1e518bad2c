package dev.leadline.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every reader promises. */
@ParameterizedClass
@MethodSource("examples")
class ReaderContractTest {
  private final String name;
  @TempDir Path folder;

  ReaderContractTest(String name) {
    this.name = name;
  }

  /** A file for each extension of each format, and a gzipped one unless it is known by name. */
  static Stream<String> examples() {
    return FileFormats.ALL.formats().stream()
        .flatMap(
            format ->
                Stream.concat(format.extensions().stream(), format.writtenExtensions().stream())
                    .map(extension -> "r" + extension)
                    .flatMap(
                        name ->
                            name.endsWith(".gz") || format.claims(Path.of(name))
                                ? Stream.of(name)
                                : Stream.of(name, name + ".gz")))
        .distinct();
  }

  @Test
  void samplesAndGapsComeBackWhateverTheBlockSize() throws IOException {
    Path file = Examples.saved(folder, name);
    for (int blockSize : new int[] {1, 250, 5000}) {
      try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
        assertThat(stream.name()).isEqualTo("r");
        assertThat(stream.rateHz()).isEqualTo(Examples.RATE_HZ);
        assertThat(stream.channels()).containsExactly("ECG");
        assertThat(stream.calibrated()).isTrue();
        assertThat(Samples.rounded(Samples.of(stream, blockSize)[0]))
            .isEqualTo(Samples.rounded(Examples.signal()));
        assertThat(stream.read(new double[1][1])).isEqualTo(-1);
        assertThat(stream.notes()).isEmpty();
      }
    }
  }

  @Test
  void theUsersRateAndUnitWinAndAreNoted() throws IOException {
    ReadOptions options = new ReadOptions(500.0, "counts", List.of("1"), null, null, null);
    try (EcgStream stream = Recordings.openEcg(Examples.saved(folder, name), options)) {
      assertThat(stream.rateHz()).isEqualTo(500);
      assertThat(stream.calibrated()).isFalse();
      assertThat(stream.notes()).anyMatch(note -> note.contains("replaces the file's 250 Hz"));
    }
  }

  @Test
  void aTruncatedFileIsReadAsFarAsItGoesOrRefusedButNeverInSilence() throws IOException {
    Path file = Examples.saved(folder, name);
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
    if (name.contains("xlsx")) {
      assertThatThrownBy(() -> Samples.ecg(file)).hasMessageContaining("truncated");
      return;
    }
    Samples.Ecg ecg = Samples.ecg(file);
    assertThat(ecg.notes()).contains("truncated");
    assertThat(ecg.microvolts())
        .hasSizeBetween(500, 900)
        .isEqualTo(Samples.rounded(Examples.signal()).subList(0, ecg.microvolts().size()));
  }

  @Test
  void randomDamageGivesSamplesOrOneClearLine() throws IOException {
    Path file = Examples.saved(folder, name);
    Damage.check(file, Files.readAllBytes(file), 100);
  }
}
