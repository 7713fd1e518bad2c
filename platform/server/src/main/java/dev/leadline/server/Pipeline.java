package dev.leadline.server;

import dev.leadline.alerting.Alerting;
import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.console.Console;
import dev.leadline.gateway.Gateway;
import dev.leadline.processor.AnalysisSettings;
import dev.leadline.processor.StreamProcessor;
import dev.leadline.schemas.Cluster;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import dev.leadline.service.Settings;
import dev.leadline.service.security.Security;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every service in one process, on an embedded broker unless a cluster is given. */
public final class Pipeline implements Service {
  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
  private static final Duration READY_POLL = Duration.ofMillis(50);

  /**
   * Where a pipeline listens and keeps its data. A port of 0 is any free one.
   *
   * @param bootstrapServers null for an embedded broker on {@code kafkaPort}
   */
  public record Plan(
      Path dataDirectory,
      int consolePort,
      int devicePort,
      int kafkaPort,
      @Nullable String bootstrapServers,
      Settings settings) {

    /** Returns a plan with an embedded broker, default settings and any free ports. */
    public static Plan onFreePorts(Path dataDirectory) {
      return new Plan(dataDirectory, 0, 0, 0, null, Settings.DEFAULTS);
    }
  }

  /** What has been started, the latest first, which is the order in which to stop. */
  private final Deque<AutoCloseable> parts;

  private final Host host;
  private final Cluster cluster;
  private final Console console;
  private final Gateway gateway;
  private volatile boolean stopping;

  private Pipeline(Plan plan, Deque<AutoCloseable> parts) {
    this.parts = parts;
    parts.push(DataDirectory.lock(plan.dataDirectory()));
    String servers =
        plan.bootstrapServers() == null ? startBroker(plan, parts) : plan.bootstrapServers();
    cluster = KafkaSettings.connect(servers, plan.settings());
    SchemaRegistration.apply(plan.settings(), plan.dataDirectory());
    host = new Host(plan.settings(), plan.dataDirectory(), InstantSource.system());
    parts.push(host);
    host.health().starting();
    parts.push(StreamProcessor.start(host, cluster));
    parts.push(Alerting.start(host, cluster));
    console = startConsole(host, cluster, plan.consolePort());
    parts.push(console);
    gateway = Gateway.start(host, cluster, plan.devicePort());
    parts.push(gateway);
    host.health().started();
  }

  /** Starts everything, or stops what it has started and throws a {@link Failure}. */
  public static Pipeline start(Plan plan) {
    // The broker takes seconds to start, so the likeliest mistake is looked for first.
    Security security = new Security(plan.settings(), plan.dataDirectory());
    security.requireAccounts();
    requireFree(security.bindAddress(), plan.consolePort(), "--port");
    requireFree(security.bindAddress(), plan.devicePort(), "--device-port");
    if (plan.bootstrapServers() == null) {
      requireFree(InetAddress.getLoopbackAddress(), plan.kafkaPort(), "--kafka-port");
    }
    DataDirectory.prepare(plan.dataDirectory());
    Deque<AutoCloseable> parts = new ArrayDeque<>();
    try {
      return new Pipeline(plan, parts);
    } catch (RuntimeException e) {
      stop(parts);
      throw e;
    }
  }

  /** Returns a future that completes when every service is first at work. */
  public CompletableFuture<Void> ready() {
    if (stopping) {
      return CompletableFuture.failedFuture(new IllegalStateException("the pipeline has stopped"));
    }
    if (host.health().isReady()) {
      return CompletableFuture.completedFuture(null);
    }
    return CompletableFuture.runAsync(
            () -> {},
            CompletableFuture.delayedExecutor(READY_POLL.toMillis(), TimeUnit.MILLISECONDS))
        .thenCompose(unused -> ready());
  }

  /** Returns each service's state: "ok", or what is wrong. */
  public Map<String, String> health() {
    return host.health().report();
  }

  public String consoleUrl() {
    return security().url(console.port()) + "/";
  }

  public InetSocketAddress deviceAddress() {
    return new InetSocketAddress(security().ownAddress(), gateway.devicePort());
  }

  /** Returns the token of this process's own devices, whatever the gateway asks of others. */
  public String ownDeviceToken() {
    return gateway.ownToken();
  }

  public Security security() {
    return host.security();
  }

  public Cluster cluster() {
    return cluster;
  }

  @Override
  public void close() {
    stopping = true;
    host.health().stopping();
    stop(parts);
  }

  /** The console draws the very leads that the processor analyses. */
  public static Console startConsole(Host host, Cluster cluster, int port) {
    return Console.start(
        host,
        cluster,
        port,
        (rateHz, profile, channels) ->
            AnalysisSettings.engine(host.settings(), rateHz, profile, channels));
  }

  private static String startBroker(Plan plan, Deque<AutoCloseable> parts) {
    Path directory = plan.dataDirectory().resolve("kafka");
    try {
      EmbeddedBroker broker = EmbeddedBroker.start(directory, plan.kafkaPort());
      parts.push(broker);
      return broker.bootstrapServers();
    } catch (IOException | RuntimeException e) {
      throw Failure.of(
          "cannot start Kafka in %s: %s; check that directory, or choose another --data-dir"
              .formatted(directory, e.getMessage()),
          e);
    }
  }

  private static void requireFree(InetAddress address, int port, String flag) {
    if (port < 0 || port > 0xffff) {
      throw Failure.usage("%s is %d, but must be from 0 to 65535".formatted(flag, port));
    }
    try {
      new ServerSocket(port, 1, address).close();
    } catch (IOException e) {
      throw Failure.cannotListen(port, flag, e);
    }
  }

  private static void stop(Deque<AutoCloseable> parts) {
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (Exception e) {
        LOG.warn("A service did not stop cleanly: {}", e.toString());
      }
    }
  }
}
