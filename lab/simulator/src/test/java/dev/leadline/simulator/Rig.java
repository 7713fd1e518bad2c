package dev.leadline.simulator;

import static org.awaitility.Awaitility.await;

import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.gateway.Gateway;
import dev.leadline.schemas.Cluster;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.CredentialFile;
import dev.leadline.service.security.SelfSigned;
import dev.leadline.service.security.Tokens;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A gateway for one test, on a real broker that all tests of the module share. */
final class Rig implements BeforeEachCallback, AfterEachCallback {
  /** The broker, which JUnit closes when all tests have run. */
  static final class Kafka implements AutoCloseable {
    private final Path folder;
    private EmbeddedBroker broker;

    Kafka() {
      try {
        folder = Files.createTempDirectory("leadline-fleet");
        broker = EmbeddedBroker.start(folder.resolve("kafka"), 0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      new Cluster(broker.bootstrapServers()).createTopics(2);
    }

    void stop() {
      broker.close();
    }

    void startAgain() throws IOException {
      broker = EmbeddedBroker.start(folder.resolve("kafka"), broker.port());
    }

    @Override
    public void close() throws IOException {
      broker.close();
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  Kafka kafka;
  Cluster cluster;
  Path folder;
  Host host;
  private Gateway gateway;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    kafka =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(Kafka.class);
    cluster = new Cluster(kafka.broker.bootstrapServers());
    folder = Files.createTempDirectory(kafka.folder, "test");
  }

  @Override
  public void afterEach(ExtensionContext context) {
    stop();
  }

  InetSocketAddress start(Map<String, String> settings) {
    return start(settings, 0);
  }

  InetSocketAddress start(Map<String, String> settings, int port) {
    Map<String, String> all = new HashMap<>(settings);
    // No test may reach the machine's own bus, and a loaded machine must not look idle.
    all.putIfAbsent("gateway.dbus_address", "unix:path=" + folder.resolve("no-bus"));
    all.putIfAbsent("gateway.idle_seconds", "120");
    host = new Host(new Settings(all), folder, InstantSource.system());
    gateway = Gateway.start(host, cluster, port);
    return InetSocketAddress.createUnresolved(Host.LOOPBACK, gateway.devicePort());
  }

  /** Gives a device a token, as another process would. */
  String issue(String deviceId) {
    String token = Tokens.DEVICE.create();
    CredentialFile.devices(folder.resolve("security"))
        .change(known -> known.devices().put(deviceId, Credential.of(Tokens.digest(token), null)));
    return token;
  }

  /** Makes the gateway's certificate, and returns its file. */
  Path certify() {
    return SelfSigned.write(folder.resolve("security"), List.of(), Duration.ofDays(30));
  }

  void stop() {
    if (gateway != null) {
      gateway.close();
      host.close();
      gateway = null;
    }
  }

  double faults(String kind) {
    return host.meters().counter("leadline.gateway.faults", "kind", kind).count();
  }

  double count(String meter) {
    return host.meters().counter("leadline.gateway." + meter).count();
  }

  String health() {
    return host.health().report().get("gateway");
  }

  static void until(Callable<Boolean> condition) {
    await()
        .pollInterval(Duration.ofMillis(20))
        .pollInSameThread()
        .atMost(Duration.ofMinutes(2))
        .until(condition);
  }
}
