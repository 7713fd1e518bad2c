package dev.leadline.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.leadline.recordings.source.Recording;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wfdb/041s/041s.hea",
        "wfdb/binformats.hea",
        "edf/edfPlusD.edf",
        "text/apple_watch_1.csv",
        "text/opensignals_plux.txt"
      })
  void aRoundTripKeepsEveryChannelToTheTargetsResolution(String name) throws IOException {
    Path in = Needs.shared("data/formats/" + name);
    Recording before = Recordings.open(in, ReadOptions.DEFAULTS);
    double[][] expected = Samples.of(before);
    for (String format : List.of("csv", "edf", "bdf", "hea")) {
      Path out = folder.resolve("out." + format);
      Recordings.convert(in, out, ReadOptions.DEFAULTS);
      Recording after = Recordings.open(out, ReadOptions.DEFAULTS);
      double[][] actual = Samples.of(after);
      assertThat(after.channels()).as(format).hasSameSizeAs(before.channels());
      for (int c = 0; c < expected.length; c++) {
        assertThat(after.rateHz(after.channels().get(c)))
            .as(format)
            .isCloseTo(before.rateHz(before.channels().get(c)), within(1e-5));
        assertSame(
            format + " " + c, actual[c], expected[c], format.equals("edf") ? 0x1p-16 : 0x1p-23);
      }
    }
  }

  @Test
  void channelsAtRatesThatDoNotDivideComeBackFromCsv() throws IOException {
    byte[] samples = new byte[41 * 40];
    new Random(1).nextBytes(samples);
    Files.write(folder.resolve("m.dat"), samples);
    Path in = Files.writeString(folder.resolve("m.hea"), "m 2 8\nm.dat 80x25 10\nm.dat 80x16 10\n");
    Recordings.convert(in, folder.resolve("m.csv"), ReadOptions.DEFAULTS);
    assertThat(Arrays.deepEquals(Samples.of(folder.resolve("m.csv")), Samples.of(in))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "edfPlusC.edf",
        "bdfPlusC.bdf",
        "test.bdf",
        "supine_1min.edf",
        "own.edf",
        "own.bdf"
      })
  void biosigReadsTheSameValues(String name) throws Exception {
    Path file =
        name.startsWith("own") ? folder.resolve(name) : Needs.shared("data/formats/edf/" + name);
    if (name.startsWith("own")) {
      Recordings.convert(
          Needs.shared("data/formats/wfdb/test01_00s.hea"), file, ReadOptions.DEFAULTS);
    }
    Process biosig =
        new ProcessBuilder(
                Needs.program("save2gdf").toString(),
                "-f=ASCII",
                file.toString(),
                folder.resolve("peer").toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    assertThat(biosig.waitFor()).isZero();
    Recording recording = Recordings.open(file, ReadOptions.DEFAULTS);
    double[][] ours = Samples.of(recording);
    for (int c = 0; c < Math.min(12, ours.length); c++) {
      List<String> theirs =
          Files.readAllLines(folder.resolve(String.format(Locale.ROOT, "peer.a%02d", c + 1)));
      assertThat(theirs.size()).isEqualTo(ours[c].length);
      double worst = 0;
      for (int i = 0; i < ours[c].length; i++) {
        double error = Math.abs(Double.parseDouble(theirs.get(i)) - ours[c][i]);
        worst = Math.max(worst, error - 1e-5 * Math.abs(ours[c][i])); // It prints six digits.
      }
      assertThat(worst).isLessThan(recording.channels().get(c).step() / 10);
    }
  }

  @Test
  void anEdfPlusDRecordLiesWhereItsAnnotationSays() throws IOException {
    List<Double> ecg = Samples.ecg(Needs.shared("data/formats/edf/edfPlusD.edf")).microvolts();
    assertThat(IntStream.range(0, ecg.size() / 200).filter(s -> !ecg.get(s * 200).isNaN()))
        .containsExactly(0, 2, 4, 5, 6, 7, 8, 9, 12, 15, 19);
  }

  @Test
  void aNameThatASpreadsheetWouldRunStaysText() throws IOException {
    Path out = folder.resolve("f.csv");
    Recordings.write(
        out, 250, List.of("=1+1", "a;@b"), new double[][] {Examples.signal(), Examples.signal()});
    assertThat(Files.readAllLines(out).get(0)).isEqualTo("time_s,'=1+1 (uV),\"a;'@b (uV)\"");
  }

  @Test
  void theInputsOwnFilesAreNeverReplaced() throws IOException {
    Path own = Examples.saved(folder, "r.hea");
    Path alias = Files.copy(own, folder.resolve("alias.hea"));
    assertThatThrownBy(() -> Recordings.convert(own, own, ReadOptions.DEFAULTS))
        .hasMessageContaining("it is the input");
    assertThatThrownBy(() -> Recordings.convert(alias, own, ReadOptions.DEFAULTS))
        .hasMessageContaining("r.dat belongs to");
  }

  private static void assertSame(
      String what, double[] actual, double[] expected, double shareOfRange) {
    var range = Arrays.stream(expected).filter(Double::isFinite).summaryStatistics();
    double tolerance = Math.max(1e-9, (range.getMax() - range.getMin()) * shareOfRange) + 1e-7;
    assertThat(actual.length).as(what).isEqualTo(expected.length);
    assertThat(
            IntStream.range(0, actual.length)
                .filter(
                    i ->
                        Double.isNaN(expected[i])
                            ? !Double.isNaN(actual[i])
                            : !(Math.abs(actual[i] - expected[i]) <= tolerance))
                .limit(5))
        .as(what)
        .isEmpty();
  }
}
