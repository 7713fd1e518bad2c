package dev.leadline.cli;

import dev.leadline.gateway.Gateway;
import dev.leadline.schemas.Cluster;
import dev.leadline.server.DataDirectory;
import dev.leadline.server.KafkaSettings;
import dev.leadline.server.SchemaRegistration;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import dev.leadline.service.Settings;
import dev.leadline.service.security.Security;
import java.time.InstantSource;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The flags of a command that runs one service against a cluster, and its life from start to stop.
 */
public final class ServiceOptions {
  private static final String USUAL_SERVERS = Host.LOOPBACK + ":9092";

  @Mixin private HostOptions options;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description =
          "The Kafka cluster (default: kafka.bootstrap.servers, or " + USUAL_SERVERS + ").")
  private @Nullable String bootstrapServers;

  /** Runs a service until Ctrl-C or SIGTERM, and returns the exit status. */
  public int run(BiFunction<Host, Cluster, Service> start) {
    Settings settings = options.settings(Map.of());
    new Security(settings, options.dataDirectory()).requireAccounts();
    return run(settings, KafkaSettings.connect(servers(settings), settings), start);
  }

  /**
   * The same for a gateway, with the settings that its flags stand for. One that has run here
   * before does not wait for Kafka, since it can spool; on a first start a wrong address is the
   * likelier cause.
   */
  public int runGateway(Map<String, String> fromFlags, BiFunction<Host, Cluster, Service> start) {
    Settings settings = options.settings(fromFlags);
    new Security(settings, options.dataDirectory()).requireDeviceTokens();
    Gateway.check(settings);
    Cluster cluster =
        Gateway.hasRunIn(options.dataDirectory())
            ? KafkaSettings.cluster(servers(settings), settings)
            : KafkaSettings.connect(servers(settings), settings);
    return run(settings, cluster, start);
  }

  private String servers(Settings settings) {
    return KafkaSettings.address(bootstrapServers, settings).orElse(USUAL_SERVERS);
  }

  private int run(Settings settings, Cluster cluster, BiFunction<Host, Cluster, Service> start) {
    DataDirectory.prepare(options.dataDirectory());
    SchemaRegistration.apply(settings, options.dataDirectory());
    Shutdown.listen();
    try (Host host = new Host(settings, options.dataDirectory(), InstantSource.system())) {
      host.health().starting();
      Service service = start.apply(host, cluster);
      try (service) {
        host.health().started();
        Shutdown.await();
        host.health().stopping();
      }
    }
    return 0;
  }
}
