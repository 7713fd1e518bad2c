package dev.leadline.cli;

import dev.leadline.schemas.Cluster;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import dev.leadline.service.Settings;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import java.util.function.BiFunction;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The flags of a command that runs one service against a cluster, and its life from start to stop.
 */
public final class ServiceOptions {
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "The Kafka cluster (default: ${DEFAULT-VALUE}).")
  private String bootstrapServers = Host.LOOPBACK + ":9092";

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Where to keep data (default: ${DEFAULT-VALUE}).")
  private Path dataDirectory = Path.of(DataDirectory.DEFAULT);

  /** Runs a service until Ctrl-C or SIGTERM, and returns the exit status. */
  public int run(BiFunction<Host, Cluster, Service> start) {
    return run(Map.of(), start);
  }

  /** The same, with the settings that the command's own flags stand for. */
  public int run(Map<String, String> fromFlags, BiFunction<Host, Cluster, Service> start) {
    Settings settings = config.settings(fromFlags);
    Cluster cluster = KafkaSettings.connect(bootstrapServers, settings);
    DataDirectory.prepare(dataDirectory);
    Shutdown.listen();
    try (Host host = new Host(settings, dataDirectory, InstantSource.system())) {
      Service service = start.apply(host, cluster);
      try (service) {
        Shutdown.await();
      }
    }
    return 0;
  }
}
