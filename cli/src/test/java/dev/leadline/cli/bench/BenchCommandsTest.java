package dev.leadline.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.cli.Cli;
import dev.leadline.server.Pipeline;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short forms. They check what was lost or changed, and never how long it took. */
class BenchCommandsTest {
  @Test
  void aFleetIsCarriedWholeAndEveryFigureIsReported() {
    Cli.Result result =
        Cli.run("bench", "fleet", "--patients=6", "--warm-up=3", "--seconds=6", "--json");

    assertThat(result.status()).as(result.err()).isZero();
    JsonObject figures = new JsonObject(result.out());
    assertThat(figures.getMap())
        .containsEntry("patients", 6)
        .containsEntry("samples_sent", 6 * 6 * 250)
        .containsEntry("samples_lost", 0)
        .containsEntry("beats_duplicated", 0)
        .containsEntry("caught_up", true);
    assertThat(figures.getInteger("results_timed")).isGreaterThan(20);
    assertThat(figures.getDouble("transit_p50_ms"))
        .isPositive()
        .isLessThanOrEqualTo(figures.getDouble("transit_p99_ms"));
    assertThat(figures.getDouble("cpu_cores")).isPositive();
    assertThat(figures.getLong("disk_bytes_per_patient_hour")).isPositive();
  }

  @Test
  void aRunningDeploymentIsDrivenAndLeftRunning(@TempDir Path folder) throws Exception {
    try (Pipeline pipeline = Pipeline.start(Pipeline.Plan.onFreePorts(folder))) {
      pipeline.ready().get();

      Cli.Result result =
          Cli.run(
              "bench",
              "fleet",
              "--patients=3",
              "--warm-up=2",
              "--seconds=4",
              "--bootstrap-servers=" + pipeline.cluster().bootstrapServers(),
              "--gateway=" + pipeline.deviceAddress().getPort(),
              "--json");

      assertThat(result.status()).as(result.err()).isZero();
      assertThat(new JsonObject(result.out()).getMap())
          .containsEntry("samples_sent", 3 * 4 * 250)
          .containsEntry("samples_lost", 0)
          .containsEntry("caught_up", true)
          .containsEntry("cpu_cores", null);
      assertThat(pipeline.cluster().partitions()).isPositive();
    }
  }

  @Test
  void faultsLoseRepeatAndChangeNothing() {
    Cli.Result result =
        Cli.run(
            "bench",
            "faults",
            "--patients=16",
            "--seconds=8",
            "--drill=kill-gateway,undecodable-records,kill-broker",
            "--set=topics.partitions=2",
            "--json");

    assertThat(result.status()).as(result.out() + result.err()).isZero();
    JsonArray drills = new JsonArray(result.out());
    assertThat(drills).hasSize(3);
    for (int i = 0; i < drills.size(); i++) {
      assertThat(drills.getJsonObject(i).getInteger("beats")).isGreaterThan(100);
      assertThat(drills.getJsonObject(i).getMap())
          .containsEntry("lost", 0)
          .containsEntry("duplicated", 0)
          .containsEntry("changed", 0)
          .containsEntry("samples_lost", 0)
          .containsKey("blind_seconds");
    }
    assertThat(drills.getJsonObject(1).getJsonArray("set_aside_from"))
        .contains("ecg.samples", "ecg.internal.assignments", "ecg.internal.observations");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fleet --patients=0 | --patients must be from 1 to
          fleet --seconds=0 | --seconds is 0, but must be from 1
          fleet --profile=vest | single-lead, armband or wfees
          fleet --profile=armband --frame-ms=200 | must be from 5 to 100
          fleet --gateway=7070 | needs --bootstrap-servers
          fleet --set=topic.partitions=2 | topics.partitions
          faults --drill=flood | choose from kill-gateway,
          """)
  void wrongUsageIsRefusedBeforeAnythingStarts(String arguments, String advice) {
    Cli.Result result = Cli.run((Object[]) ("bench " + arguments).split(" ", -1));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(advice).hasLineCount(1);
  }
}
