package dev.leadline.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderQuirksTest {
  @TempDir Path folder;

  @Test
  void wfdbDefaultsFillWhatAHeaderLeavesOut() throws IOException {
    Files.write(folder.resolve("q.dat"), new byte[] {9, 9, 100, 0, 0, -128, -56, 0});
    Samples.Ecg ecg = Samples.ecg(header("q", "q 1 250/128\r\nq.dat 16+2 0\r\n"));
    assertThat(ecg.rateHz()).isEqualTo(250);
    assertThat(ecg.microvolts()).containsExactly(500.0, Double.NaN, 1000.0);
  }

  @Test
  void wfdbSegmentsJoinByNameWithTheirGaps() throws IOException {
    Files.write(folder.resolve("s.dat"), new byte[] {1, 0, 2, 0});
    header("layout", "layout 2 250 0\n~ 0 1/mV 16 0 0 0 0 I\n~ 0 1/mV 16 0 0 0 0 II\n");
    header("a", "a 2 250 1\ns.dat 16 1/mV 16 0 0 0 0 II\ns.dat 16 1/mV 16 0 0 0 0 I\n");
    header("b", "b 1 250 2\ns.dat 16 1/V 16 0 0 0 0 II\n");
    double[][] samples = Samples.of(header("m", "m/4 2 250 4\nlayout 0\na 1\n~ 1\nb 2\n"));
    assertThat(Samples.rounded(samples[0]))
        .containsExactly(2.0, Double.NaN, Double.NaN, Double.NaN);
    assertThat(Samples.rounded(samples[1])).containsExactly(1.0, Double.NaN, 1000.0, 2000.0);
  }

  @ParameterizedTest
  @CsvSource({
    "q 999999 250,q.dat 16,limit is 1024",
    "q 1 250 99999999999999,q.dat 16,limit is 62",
    "q 1 250,q.dat 16x999999999,samples in a frame",
    "q 1 250,../q.dat 16,not in its folder",
    "q 1 250,q.dat 516,format 516",
    "q 1 250,q.dat 16,is missing"
  })
  void anAbsurdWfdbHeaderIsRefusedOnOpening(String record, String signal, String words)
      throws IOException {
    Path file = header("q", record + "\n" + signal + "\n");
    assertThatThrownBy(() -> Recordings.openEcg(file, ReadOptions.DEFAULTS))
        .hasMessageContaining(words);
  }

  @Test
  void anEdfRecordCountOfMinusOneAndTrailingBytesLoseNothing() throws IOException {
    Samples.Ecg ecg = Samples.ecg(edf("-1", "uV", "abc"));
    assertThat(ecg.rateHz()).isEqualTo(200);
    assertThat(ecg.microvolts()).containsExactly(10.0, 20.0, 10.0, 20.0);
    assertThat(ecg.notes())
        .contains("3 bytes after", "Dummy has no valid range", "Empty has no samples");
  }

  @Test
  void anEdfUnitInACodePageIsKnownAndABlankOneIsUncalibrated() throws IOException {
    assertThat(Samples.ecg(edf("2", "µV", "")).notes()).doesNotContain("uncalibrated");
    assertThat(Samples.ecg(edf("2", "", "")).notes()).contains("uncalibrated");
  }

  @Test
  void anAbsurdEdfHeaderIsRefusedOnOpening() throws IOException {
    Path file = edf("9E15", "uV", "");
    assertThatThrownBy(() -> Recordings.openEcg(file, ReadOptions.DEFAULTS))
        .hasMessageContaining("limit is 62");
  }

  @Test
  void aRateAboveTheEnginesIsAveragedDown() throws IOException {
    Files.write(folder.resolve("q.dat"), new byte[] {10, 0, 30, 0});
    Samples.Ecg ecg = Samples.ecg(header("q", "q 1 4000\nq.dat 16 1/uV\n"));
    assertThat(ecg.rateHz()).isEqualTo(2000);
    assertThat(ecg.microvolts()).containsExactly(20.0);
  }

  private Path header(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name + ".hea"), text);
  }

  /** Two records of 10 ms: an ECG, a slower dummy without a range, and a signal without samples. */
  private Path edf(String records, String unit, String trailing) throws IOException {
    String text =
        fields(168, "0")
            + fields(8, "01.02.0304.05.061024    ")
            + fields(44, "")
            + fields(8, records, "0.01")
            + fields(4, "3")
            + fields(16, "ECG", "Dummy", "Empty")
            + fields(240, "")
            + fields(8, unit, "", "")
            + fields(8, "0", "0", "0", "100", "1", "1", "0", "5", "0", "10", "5", "1")
            + fields(240, "")
            + fields(8, "2", "1", "0")
            + fields(96, "")
            + "\1\0\2\0\5\0".repeat(2)
            + trailing;
    return Files.write(folder.resolve("q.edf"), text.getBytes(ISO_8859_1));
  }

  private static String fields(int width, String... values) {
    return String.join(
        "", Stream.of(values).map(v -> v + " ".repeat(Math.max(0, width - v.length()))).toList());
  }
}
