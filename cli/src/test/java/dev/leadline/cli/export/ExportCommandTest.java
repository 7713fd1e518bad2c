package dev.leadline.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.cli.Cli;
import dev.leadline.schemas.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which samples an export takes, from records that each test puts on the topics. */
class ExportCommandTest {
  @TempDir static Path root;
  private static EmbeddedBroker broker;
  private static Feeder feeder;
  private static Exports exports;
  private static Instant past;

  @BeforeAll
  static void start() throws IOException {
    past = Instant.now().minus(Duration.ofHours(5)).truncatedTo(ChronoUnit.SECONDS);
    broker = EmbeddedBroker.start(root.resolve("kafka"), 0);
    Cluster cluster = new Cluster(broker.bootstrapServers());
    cluster.createTopics(2);
    feeder = new Feeder(cluster);
    exports = new Exports(cluster, root);
    feeder.ramp("patch", "s", past, 0, 100, null);
  }

  @AfterAll
  static void stop() {
    feeder.close();
    broker.close();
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

    assertThat(exports.signals("--patient", "ann")).containsExactly(ramp(210, 510), ramp(510, 800));
    assertThat(exports.signals("--patient", "bob")).containsExactly(ramp(510, 1000));
    assertThat(exports.signals("--device", "first"))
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
    assertThat(exports.signals("--device", "rough")).containsExactly(withGap, ramp(0, 100));
    assertThat(exports.run(root.resolve("rough"), "csv", "--device", "rough").out())
        .contains("Damaged records in ecg.samples", "with 1.0 s of gaps");
  }

  @Test
  void aRangeIsCutToTheSampleEvenIfTheClockRunsAheadOfArrival() throws Exception {
    feeder.ramp("live", "s", past, 0, 9000, null);
    feeder.ramp("fast", "s", past, 0, 9000, past);

    for (String device : List.of("live", "fast")) {
      assertThat(
              exports.signals(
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

    exports.run(folder, "edf", "--device", "twice");
    exports.run(folder, "edf", "--device", "twice");

    assertThat(folder.toFile().list()).hasSize(4).anyMatch(name -> name.endsWith("Z-2.edf"));
    List<String> entries = new ArrayList<>();
    try (KafkaConsumer<String, byte[]> trail = exports.cluster().consumer(Map.of())) {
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

    Cli.Result result = exports.run(folder, "csv", (Object[]) flags.split(" ", -1));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message).hasLineCount(1);
    assertThat(folder.toFile().list()).isNullOrEmpty();
  }

  private static double[] ramp(int from, int to) {
    return IntStream.range(from, to).asDoubleStream().toArray();
  }
}
