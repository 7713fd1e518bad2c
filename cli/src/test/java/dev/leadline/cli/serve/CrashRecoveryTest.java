package dev.leadline.cli.serve;

import static dev.leadline.cli.LeadlineProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.cli.LeadlineProcess;
import dev.leadline.gateway.Gateway;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.reports.results.ResultFiles;
import dev.leadline.schemas.Cluster;
import dev.leadline.server.KafkaSettings;
import dev.leadline.server.demo.TopicResults;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import dev.leadline.simulator.Fleet;
import dev.leadline.simulator.Fleet.Replay;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashRecoveryTest {
  @TempDir Path folder;

  @Test
  void killingTheProcessorAndAlertingMidStreamLosesRepeatsAndChangesNothing() throws Exception {
    Path recording = Results.writeCsv(folder.resolve("bed.csv"), Results.eventful());
    Settings settings = new Settings(Map.of("topics.partitions", "2"));
    try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
        Host host = new Host(settings, folder, InstantSource.system())) {
      Cluster cluster = KafkaSettings.connect(broker.bootstrapServers(), settings);
      TopicResults topics = new TopicResults(cluster);
      try (Gateway gateway = Gateway.start(host, cluster, 0);
          LeadlineProcess processor = healthy(start("processor", cluster));
          LeadlineProcess alerting = healthy(start("alerting", cluster));
          Fleet fleet = play(recording, gateway)) {
        await().atMost(PATIENCE).until(() -> alerting.metric("leadline_alerts_total") >= 3);
        double beatsBeforeKill = processor.metric("leadline_processor_beats_total");
        List.of(processor, alerting).forEach(LeadlineProcess::close);

        try (LeadlineProcess secondProcessor = start("processor", cluster);
            LeadlineProcess secondAlerting = start("alerting", cluster)) {
          fleet.done().join();
          TopicResults.Stream stream = topics.await(fleet.streamIds()).get("bed");

          assertThat(beatsBeforeKill).isBetween(1.0, stream.beats().size() - 1.0);
          assertThat(secondProcessor.output() + secondAlerting.output()).doesNotContain("afresh");
          ResultFiles.writeBeats(folder.resolve("live/bed"), stream.beats());
          ResultFiles.writeAlerts(folder.resolve("live/bed"), stream.episodes());
        }
      }
    }
    Results.assertSameAsAnalyze(recording, folder.resolve("live/bed"), folder.resolve("offline"));
  }

  /** The services above run on this class path, so they start, restore and work without it. */
  @Test
  void rocksDbIsNotOnTheClassPath() {
    assertThat(getClass().getResource("/org/rocksdb/RocksDB.class")).isNull();
  }

  /** Each process has a new data directory, so all that it knows comes from Kafka. */
  private LeadlineProcess start(String service, Cluster cluster) throws IOException {
    Path data = Files.createTempDirectory(folder, service);
    return new LeadlineProcess(
        folder,
        service,
        "--port=0",
        "--data-dir",
        data,
        "--bootstrap-servers",
        cluster.bootstrapServers());
  }

  private static LeadlineProcess healthy(LeadlineProcess service) {
    await().atMost(PATIENCE).until(() -> service.get("/health").contains(":\"ok\""));
    return service;
  }

  private static Fleet play(Path recording, Gateway gateway) throws IOException {
    Replay replay = new Replay("bed", Recordings.openEcg(recording, ReadOptions.DEFAULTS));
    return Fleet.replay(
        List.of(replay),
        new InetSocketAddress(InetAddress.getLoopbackAddress(), gateway.devicePort()),
        10);
  }
}
