package dev.leadline.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import ca.uhn.fhir.validation.SingleValidationMessage;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadline.cli.Cli;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.recordings.WfdbAnnotations;
import dev.leadline.server.Pipeline;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Fleet.Replay;
import dev.leadline.testing.Needs;
import dev.leadline.testing.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One replay goes through the whole pipeline, and other programs read its export. */
class ExportFormatsTest {
  private static final String PATIENT = "=1+1 Zoë/..";
  private static final Script SCRIPT =
      new Script().sinus(70, 20).asystole(7).sinus(150, 10).gap(6).sinus(80, 15.5);

  @TempDir static Path root;

  /** The export of the replay in every format, without an ending. */
  private static Path whole;

  private static List<String> expectedBeats;

  @BeforeAll
  static void replayAndExport() throws Exception {
    Path original = root.resolve("original.csv");
    Recordings.write(original, Script.RATE_HZ, List.of("II"), new double[][] {SCRIPT.microvolts()});
    expectedBeats = analysed(original);
    try (Pipeline pipeline = Pipeline.start(Pipeline.Plan.onFreePorts(root.resolve("data")));
        Feeder feeder = new Feeder(pipeline.cluster())) {
      feeder.assign("patch", PATIENT, Instant.now().minus(Duration.ofHours(5)));
      pipeline.ready().get();
      Replay replay = new Replay("patch", Recordings.openEcg(original, ReadOptions.DEFAULTS));
      try (Fleet fleet = Fleet.replay(List.of(replay), pipeline.deviceAddress(), 60)) {
        fleet.done().get();
      }
      exportOnceComplete(new Exports(pipeline.cluster(), root));
    }
  }

  private static void exportOnceComplete(Exports exports) {
    await()
        .atMost(Duration.ofMinutes(3))
        .pollInterval(Duration.ofMillis(500))
        .untilAsserted(
            () -> {
              whole = exports.parts("wfdb,edf,bdf,csv,parquet,fhir", "--patient", PATIENT).get(0);
              assertThat(rows(file(".beats.csv"))).hasSameSizeAs(expectedBeats);
              assertThat(file(".measurements.csv")).content().contains("\n55.0");
              assertThat(file(".alerts.csv")).content().contains("ASYSTOLE", "DATA_GAP");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {".hea", ".edf", ".bdf", ".csv", ".samples.parquet"})
  void aWholeStreamHasTheSameSamplesAndGivesTheSameBeatsAgain(String ending) throws IOException {
    assertThat(Arrays.mismatch(Exports.samples(file(ending)), SCRIPT.microvolts())).isEqualTo(-1);
    assertThat(analysed(file(ending))).hasSizeGreaterThan(60).isEqualTo(expectedBeats);
  }

  @Test
  void aFhirBundleGivesAsManyBeatsAgain() throws IOException {
    assertThat(analysed(file(".fhir.json"))).hasSameSizeAs(expectedBeats);
  }

  @Test
  void wfdbAnnotationsLieOnTheBeats() throws IOException {
    List<WfdbAnnotations.Annotation> marks = WfdbAnnotations.read(file(".qrs"));

    assertThat(marks).hasSameSizeAs(expectedBeats);
    for (int i = 0; i < marks.size(); i++) {
      String[] beat = expectedBeats.get(i).split(",", -1);
      assertThat((double) marks.get(i).sample())
          .isCloseTo(Double.parseDouble(beat[0]) * Script.RATE_HZ, within(0.7));
      assertThat(marks.get(i).code())
          .isEqualTo(Map.of("N", 1, "V", 5, "F", 6, "S", 9, "Q", 13).get(beat[1]));
    }
  }

  @Test
  void biosigFindsTheBeatsInEdf() throws Exception {
    Process biosig =
        new ProcessBuilder(Needs.program("save2gdf").toString(), "-JSON", file(".edf").toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String text = new String(biosig.getInputStream().readAllBytes(), UTF_8);
    JsonNode events = new ObjectMapper().readTree(text.substring(text.indexOf('{'))).get("EVENT");

    List<JsonNode> beats =
        events
            .valueStream()
            .filter(e -> e.path("Description").asText().matches("[NSVFQ]"))
            .toList();
    assertThat(beats).hasSameSizeAs(expectedBeats);
    double span =
        beats.get(beats.size() - 1).get("POS").asDouble() - beats.get(0).get("POS").asDouble();
    List<Double> truth = SCRIPT.beats();
    assertThat(span).isCloseTo(truth.get(truth.size() - 1) - truth.get(0), within(0.02));
  }

  @Test
  void duckDbReadsTheParquetTables() throws Exception {
    double[] signal = Arrays.stream(SCRIPT.microvolts()).filter(Double::isFinite).toArray();

    assertThat(
            query(
                "count(II_uv), sum(II_uv), any_value(patient_id), any_value(typeof(time_utc))",
                file(".samples.parquet")))
        .containsExactly(
            (long) signal.length, Arrays.stream(signal).sum(), PATIENT, "TIMESTAMP WITH TIME ZONE");
    assertThat(query("count(*), count(*) - count(rr_ms) > 0", file(".beats.parquet")))
        .containsExactly((long) expectedBeats.size(), true);
    assertThat(
            query(
                "round(arg_min(heart_rate_bpm, abs(time_s - 15)))", file(".measurements.parquet")))
        .containsExactly(70f);
    assertThat(query("count(*) FILTER (type = 'ASYSTOLE'), count(note)", file(".alerts.parquet")))
        .containsExactly(1L, 0L);
  }

  @Test
  void hapiFindsNoErrorInTheFhirBundleButDoesInABrokenOne() throws IOException {
    String bundle = Files.readString(file(".fhir.json"));
    FhirContext r4 = FhirContext.forR4();
    FhirInstanceValidator profiles =
        new FhirInstanceValidator(
            new ValidationSupportChain(
                new DefaultProfileValidationSupport(r4),
                new InMemoryTerminologyServerValidationSupport(r4),
                new CommonCodeSystemsTerminologyService(r4)));
    Function<String, List<SingleValidationMessage>> errors =
        text ->
            r4
                .newValidator()
                .registerValidatorModule(profiles)
                .validateWithResult(text)
                .getMessages()
                .stream()
                .filter(message -> message.getSeverity().compareTo(ResultSeverityEnum.ERROR) >= 0)
                .toList();

    assertThat(errors.apply(bundle)).isEmpty();
    assertThat(errors.apply("{\"resourceType\": \"Bundle\", \"type\": \"heap\"}")).isNotEmpty();
    JsonNode json = new ObjectMapper().readTree(bundle);
    assertThat(json.findValues("coding"))
        .extracting(codings -> codings.get(0).get("code").asText())
        .contains("131328", "131330", "8867-4");
    assertThat(
            Arrays.stream(String.join(" ", json.findValuesAsText("data")).split(" ", -1))
                .filter(word -> !word.equals("E"))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(Arrays.stream(SCRIPT.microvolts()).filter(Double::isFinite).toArray());
  }

  @Test
  void anIdStaysTextInASpreadsheetAndAFileName() throws IOException {
    assertThat(rows(file(".beats.csv"))).allMatch(row -> row.contains(",'" + PATIENT + ",patch,"));
    assertThat(whole.getFileName().toString()).matches("_1_1_Zo_____\\d{8}T\\d{6}Z");
  }

  private static List<String> analysed(Path recording) throws IOException {
    Path out = Files.createTempDirectory(root, "analysed");
    Cli.Result result = Cli.run("analyze", recording, "--no-report", "--out", out);
    assertThat(result.status()).as(result.err()).isZero();
    return rows(out.resolve(Recordings.nameOf(recording)).resolve("beats.csv"));
  }

  private static List<String> rows(Path table) throws IOException {
    return Files.readString(table).lines().skip(1).toList();
  }

  private static Path file(String ending) {
    return Path.of(whole + ending);
  }

  private static List<Object> query(String columns, Path parquet) throws SQLException {
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        ResultSet row =
            duckDb
                .createStatement()
                .executeQuery("SELECT " + columns + " FROM '" + parquet + "'")) {
      row.next();
      List<Object> cells = new ArrayList<>();
      for (int c = 1; c <= row.getMetaData().getColumnCount(); c++) {
        cells.add(row.getObject(c));
      }
      return cells;
    }
  }
}
