package dev.leadline.cli.torso;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.cli.Leadline;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TorsoCommandTest {
  private final StringWriter said = new StringWriter();

  @TempDir Path folder;

  @Test
  void aRecordingOfTheModelIsReadLikeAnyOther() throws IOException {
    Path file = folder.resolve("new/model.edf");

    assertThat(
            torso(
                "record --grid 16 --source dipoles --lead V2 --lead Patch=front:0,0/front:42,-42",
                file))
        .isZero();
    try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
      assertThat(stream.channels()).contains("V2");
      assertThat(stream.rateHz()).isEqualTo(1000);
    }
  }

  @Test
  void aMeshedThoraxThatEndsAboveTheHipsGivesTwelveLeadsWhoseRWavesGrow() throws IOException {
    Path file = folder.resolve("meshed.hea");
    String mesh = "--mesh=torso=" + Needs.shared("data/body-surface/thorax.tri");

    assertThat(torso("record --grid 12 --source dipoles --seconds 1", mesh, file))
        .as("%s", said)
        .isZero();

    try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
      double[][] microvolts = new double[12][1000];
      stream.read(microvolts);
      Function<String, Double> rWave =
          lead -> Arrays.stream(microvolts[stream.channels().indexOf(lead)]).max().orElseThrow();
      assertThat(rWave.apply("II")).isBetween(300.0, 3000.0);
      assertThat(rWave.apply("V4")).isGreaterThan(2 * rWave.apply("V1"));
    }
  }

  @Test
  void theMapReportsEveryFactorBesideThePaper() {
    assertThat(torso("map --grid 16 --out", folder)).isZero();
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("Heart rotation", "Misalignment by 2 cm", "92.6, 7.4")
        .doesNotContain("NaN");
  }

  @Test
  void theQrsMapsOfAMeshedThoraxArePredicted() {
    Path map = Needs.shared("data/body-surface");

    assertThat(torso("compare --grid 12 --surface-map", map, "--out", folder)).isZero();
    assertThat(said.toString()).containsPattern("instants: 0\\.[89]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--grid 1|from 2 to 16 mm",
        "--bmi NaN|from 15 to 45",
        "--lead V7|'V7' is not a site",
        "--lead front:0,900|above or below the body",
        "--mesh liver=a.tri|give TISSUE=FILE",
        "--mesh torso=absent.tri|no such file",
        "--seconds 1e9|--seconds is"
      })
  void aWrongOptionGetsOneLine(String option, String message) {
    assertThat(torso("record --source dipoles " + option, folder.resolve("a.csv"))).isEqualTo(2);
    assertThat(said.toString()).hasLineCount(1).contains(message);
  }

  private int torso(String words, Object... more) {
    String[] arguments =
        Stream.of(("torso " + words).split(" ", -1), more, new Object[] {"--no-cache"})
            .flatMap(Stream::of)
            .map(Object::toString)
            .toArray(String[]::new);
    PrintWriter out = new PrintWriter(said, true);
    return Leadline.commandLine().setOut(out).setErr(out).execute(arguments);
  }
}
