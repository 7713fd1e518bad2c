package dev.leadline.cli.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadline.cli.Cli;
import dev.leadline.testing.Needs;
import dev.leadline.testing.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementCommandsTest {
  @TempDir private Path in;
  @TempDir private Path out;

  @Test
  void planGivesThePapersExamples() throws IOException {
    JsonNode back =
        json("plan", "--side", "back", "--squares", "7,9,22,24", "--modules", 4, "--roi", 7);
    JsonNode front = json("plan", "--roi", 13);

    assertThat(back.get("fine_squares")).hasToString("[1,2,3,6,8,11,12,13]");
    assertThat(
            List.of(back.get("rounds"), back.get("leads"), front.get("rounds"), front.get("leads")))
        .hasToString("[3, 72, 17, 102]");
  }

  @ParameterizedTest
  @CsvSource({
    "plan --roi 2, is not a coarse square",
    "plan --modules 0, use from 1 to 20",
    "arm --bmi 3, must be from 14 to 60",
    "survey absent, not a folder",
    "compare a.csv b.csv --motion c.csv, give one for each"
  })
  void wrongUsageGetsOneLine(String arguments, String reason) {
    Cli.Result result = Cli.run((Object[]) ("placement " + arguments).split(" ", -1));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err().lines()).singleElement().asString().contains(reason);
  }

  @Test
  void aFolderIsSurveyedAsFarAsItGoesAndABadFileIsLeftOut() throws IOException {
    Modules.square(in.resolve("front-1.csv"), 25, 0.6);
    Modules.square(in.resolve("F13.csv"), 25, 0.3);
    assertThat(json("survey", in, "--squares", "1,13").get("missing_squares")).hasSize(3);

    Modules.square(in.resolve("square_2.csv"), 5, 2);
    Files.writeString(in.resolve("6.csv"), "<b>not a recording");
    Modules.square(in.resolve("7.csv"), 25, 1);
    JsonNode best = json("survey", in, "--squares", "1,13").at("/best/lead");

    assertThat(best.get("sites").asText()).isEqualTo("8/15");
    assertThat(best.get("orientation").asText()).isEqualTo("principal diagonal");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("under 20 s")
        .doesNotContain("<b>not");
  }

  @Test
  void compareMapsALeadBackAndFindsWhereTheArtefactIsLeast() throws IOException {
    JsonNode lead =
        json(
                "compare",
                lead("p0", 1, 5),
                lead("p1", 0.5, 5),
                "--motion",
                lead("m0", 1, 90),
                lead("m1", 0.5, 15))
            .at("/leads/0");

    assertThat(lead.at("/positions/1/correction/adjustment/qrs/amplitude").asDouble())
        .isCloseTo(2, withinPercentage(2));
    assertThat(lead.get("least_artefact").asText()).isEqualTo("p1");
    assertThat(out.resolve("adjusted/p1.csv")).isNotEmptyFile();
  }

  @Test
  void theArmStudyFindsEveryBeatOfCleanRecordings() throws IOException {
    List<String> channels = List.of("Ch8", "Ch9", "Ch10", "Chest");
    for (int bpm : List.of(60, 70, 80, 90)) {
      Modules.write(
          in.resolve(bpm + ".csv"), new Script().sinus(bpm, 20), 2, channels, 0.05, 0.02, -0.03, 1);
    }

    JsonNode first = json("arm-study", in).at("/leads/0");

    assertThat(first.at("/se_percent/median").asDouble()).isEqualTo(100);
    assertThat(first.at("/hrv_rms/pearson").asDouble()).isGreaterThan(0.999);
    assertThat(first.at("/snr/median").asDouble()).isGreaterThan(10);
    assertThat(json("arm", in.resolve("70.csv")).at("/map/lobes/1/seen").asBoolean()).isTrue();
  }

  @Test
  void onABodySurfaceLansPicksAmongTheBestAndSlipsAreCaughtAndUndone() throws IOException {
    Path noise = Needs.shared("data/nstdb/ma.hea");

    JsonNode study =
        json(
            "surface-study",
            Needs.shared("data/body-surface"),
            "--surveys",
            1,
            "--slips",
            10,
            "--noise",
            noise);

    assertThat(study.at("/lans/0/true_rank").asInt()).isBetween(1, 15);
    assertThat(study.at("/shift/caught_percent").asDouble()).isGreaterThanOrEqualTo(80);
    assertThat(study.at("/adjustment/3/improved").asInt()).isGreaterThanOrEqualTo(9);
  }

  private Path lead(String name, double gain, double noise) throws IOException {
    return Modules.write(
        in.resolve(name + ".csv"), new Script().sinus(70, 30), noise, List.of("II"), gain);
  }

  /** Runs a command that must succeed and draw a picture. */
  private JsonNode json(String command, Object... arguments) throws IOException {
    Cli.Result result =
        Cli.run(
            Stream.concat(
                    Stream.of("placement", command, "--json", "--out", out),
                    Arrays.stream(arguments))
                .toArray());
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(out.resolve("report.html")).content().contains("<svg");
    return new ObjectMapper().readTree(result.out());
  }
}
