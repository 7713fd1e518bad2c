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
import dev.leadline.cli.serve.Pipeline;
import dev.leadline.loadtest.Fleet;
import dev.leadline.loadtest.Replay;
import dev.leadline.recordings.EcgStream;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.recordings.WfdbAnnotations;
import dev.leadline.testing.Needs;
import dev.leadline.testing.Script;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One replay goes through the whole pipeline. Other tests put their own records on its topics. */
class ExportCommandTest {
  private static final String PATIENT = "=1+1 Zoë/..";
  private static final Script SCRIPT =
      new Script().sinus(70, 20).asystole(7).sinus(150, 10).gap(6).sinus(80, 15.5);

  @TempDir static Path root;
  private static Pipeline pipeline;
  private static Feeder feeder;
  private static Instant past;

  /** The export of the replay in every format, without an ending. */
  private static Path whole;

  private static List<String> expectedBeats;

  @BeforeAll
  static void replayAndExport() throws Exception {
    past = Instant.now().minus(Duration.ofHours(5)).truncatedTo(ChronoUnit.SECONDS);
    pipeline = Pipeline.start(Pipeline.Plan.onFreePorts(root.resolve("data")));
    feeder = new Feeder(pipeline.cluster());
    feeder.assign("patch", PATIENT, past);
    Path original = root.resolve("original.csv");
    Recordings.write(original, Script.RATE_HZ, List.of("II"), new double[][] {SCRIPT.microvolts()});
    expectedBeats = analysed(original);
    pipeline.ready().get();
    Replay replay = new Replay("patch", Recordings.openEcg(original, ReadOptions.DEFAULTS));
    try (Fleet fleet = Fleet.replay(List.of(replay), pipeline.deviceAddress(), 60)) {
      fleet.done().get();
    }
    await()
        .atMost(Duration.ofMinutes(3))
        .pollInterval(Duration.ofMillis(500))
        .untilAsserted(
            () -> {
              whole = exported("wfdb,edf,bdf,csv,parquet,fhir", "--patient", PATIENT).get(0);
              assertThat(rows(file(".beats.csv"))).hasSameSizeAs(expectedBeats);
              assertThat(file(".measurements.csv")).content().contains("\n55.0");
              assertThat(file(".alerts.csv")).content().contains("ASYSTOLE", "DATA_GAP");
            });
  }

  @AfterAll
  static void stop() {
    feeder.close();
    pipeline.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {".hea", ".edf", ".bdf", ".csv"})
  void aWholeStreamHasTheSameSamplesAndGivesTheSameBeatsAgain(String ending) throws IOException {
    assertThat(Arrays.mismatch(samples(file(ending)), SCRIPT.microvolts())).isEqualTo(-1);
    assertThat(analysed(file(ending))).hasSizeGreaterThan(60).isEqualTo(expectedBeats);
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
  void aParquetTableMayBeEmptyOrSpanRowGroups() throws Exception {
    for (long rows : new long[] {0, 300_000}) {
      Table<Long> table =
          new Table<>(
              "numbers",
              List.of(
                  Column.whole("odd", n -> n % 2 == 1 ? n : null),
                  Column.text("word", n -> "é".repeat(20))),
              sink -> {
                for (long n = 0; n < rows; n++) {
                  sink.accept(n);
                }
              });
      Path file = root.resolve(rows + ".parquet");
      try (OutputStream out = Files.newOutputStream(file)) {
        ParquetTable.write(table, out);
      }

      assertThat(query("count(word), count(odd), coalesce(sum(odd), 0)::BIGINT", file))
          .containsExactly(rows, rows / 2, rows * rows / 4);
    }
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

  @Test
  void aPatientIsFollowedAcrossDevicesAndNeverGetsAnotherWearersSignal() throws Exception {
    feeder.assign("first", "ann", past.plusMillis(2_100));
    feeder.assign("first", "bob", past.plusMillis(5_100));
    feeder.assign("second", "ann", past.plusMillis(5_100));
    feeder.assign("second", null, past.plusSeconds(8));
    // All of it arrives late, when Bob is on the first device and nobody on the second.
    feeder.ramp("first", "s", past, 0, 1000, past.plusSeconds(60));
    feeder.ramp("second", "s", past, 0, 1000, past.plusSeconds(60));

    assertThat(signals("--patient", "ann")).containsExactly(ramp(210, 510), ramp(510, 800));
    assertThat(signals("--patient", "bob")).containsExactly(ramp(510, 1000));
    assertThat(signals("--device", "first"))
        .containsExactly(ramp(0, 210), ramp(210, 510), ramp(510, 1000));
  }

  @Test
  void repeatsAndDamageAreDroppedGapsStayAndEachStreamIsARecording() throws Exception {
    feeder.ramp("rough", "a", past, 0, 200, null);
    feeder.ramp("rough", "a", past, 110, 300, null);
    feeder.garbage("rough");
    feeder.ramp("rough", "a", past, 400, 500, null);
    feeder.ramp("rough", "b", past.plusSeconds(6), 0, 100, null);

    double[] withGap = ramp(0, 500);
    Arrays.fill(withGap, 300, 400, Double.NaN);
    assertThat(signals("--device", "rough")).containsExactly(withGap, ramp(0, 100));
    assertThat(export(root.resolve("rough"), "csv", "--device", "rough").out())
        .contains("Damaged records in ecg.samples", "with 1.0 s of gaps");
  }

  @Test
  void aRangeIsCutToTheSampleEvenIfTheClockRunsAheadOfArrival() throws Exception {
    feeder.ramp("live", "s", past, 0, 9000, null);
    feeder.ramp("fast", "s", past, 0, 9000, past);

    for (String device : List.of("live", "fast")) {
      assertThat(
              signals(
                  "--device",
                  device,
                  "--from",
                  past.plusMillis(70_050),
                  "--to",
                  past.plusSeconds(80)))
          .containsExactly(ramp(7005, 8000));
    }
  }

  @Test
  void aSecondExportReplacesNothingAndEachIsInTheAuditTrail() throws Exception {
    feeder.ramp("twice", "s", past, 0, 100, null);
    Path folder = root.resolve("twice");

    export(folder, "edf", "--device", "twice");
    export(folder, "edf", "--device", "twice");

    assertThat(folder.toFile().list()).hasSize(4).anyMatch(name -> name.endsWith("Z-2.edf"));
    List<String> entries = new ArrayList<>();
    try (KafkaConsumer<String, byte[]> trail = pipeline.cluster().consumer(Map.of())) {
      trail.assign(
          trail.partitionsFor("leadline.audit").stream()
              .map(p -> new TopicPartition(p.topic(), p.partition()))
              .toList());
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInSameThread()
          .untilAsserted(
              () -> {
                trail
                    .poll(Duration.ofMillis(100))
                    .forEach(entry -> entries.add(new String(entry.value(), UTF_8)));
                assertThat(entries)
                    .filteredOn(entry -> entry.contains("device twice as [edf]"))
                    .hasSize(2);
              });
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --patient=nobody                    | no admission of patient nobody
          --device=none                       | no samples of device none from the start to now
          --device=patch --to=1d              | no samples of device patch
          --device=patch --from=noon          | --from is 'noon', which is no time
          --device=patch --from=1h --to=2h    | swap them
          --device=patch --patient=ann        | mutually exclusive
          --device=patch --format=xls         | xls
          """)
  void aMistakeGetsOneLineAndLeavesNoFile(String flags, String message) {
    Path folder = root.resolve("mistake");

    Cli.Result result = export(folder, "csv", (Object[]) flags.split(" ", -1));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message).hasLineCount(1);
    assertThat(folder.toFile().list()).isNullOrEmpty();
  }

  private static Cli.Result export(Path folder, String formats, Object... flags) {
    String servers = pipeline.cluster().bootstrapServers();
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "export", "--bootstrap-servers", servers, "--out", folder, "--format", formats),
                Stream.of(flags))
            .toArray());
  }

  /** Returns each part's path without an ending, in order of time. */
  private static List<Path> exported(String formats, Object... flags) throws IOException {
    Cli.Result result = export(Files.createTempDirectory(root, "out"), formats, flags);
    assertThat(result.status()).as(result.err()).isZero();
    return Pattern.compile("Wrote (.*)\\.\\*:")
        .matcher(result.out())
        .results()
        .map(m -> Path.of(m.group(1)))
        .toList();
  }

  private static List<double[]> signals(Object... flags) throws IOException {
    List<double[]> signals = new ArrayList<>();
    for (Path part : exported("wfdb", flags)) {
      signals.add(samples(Path.of(part + ".hea")));
    }
    return signals;
  }

  private static double[] samples(Path file) throws IOException {
    try (EcgStream stream = Recordings.openEcg(file, ReadOptions.DEFAULTS)) {
      double[][] values = new double[1][100_000];
      int count = stream.read(values);
      return Arrays.copyOf(values[0], count);
    }
  }

  private static double[] ramp(int from, int to) {
    return IntStream.range(from, to).asDoubleStream().toArray();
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
