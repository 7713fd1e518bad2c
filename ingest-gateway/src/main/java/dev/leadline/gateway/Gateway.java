package dev.leadline.gateway;

import dev.leadline.gateway.ble.Bluez;
import dev.leadline.gateway.intake.DeviceAccess;
import dev.leadline.gateway.intake.Intake;
import dev.leadline.gateway.intake.Intake.StreamPosition;
import dev.leadline.gateway.spool.Entry;
import dev.leadline.gateway.spool.Forwarder;
import dev.leadline.gateway.spool.Spool;
import dev.leadline.schemas.Cluster;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import dev.leadline.service.security.Security;
import dev.leadline.service.security.Tokens;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Transports to intake, intake to spool, spool to Kafka. */
public final class Gateway implements Service {
  public static final List<Setting<?>> SETTINGS = GatewaySettings.ALL;

  private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);
  private static final String FOLDER = "gateway";

  private final Host host;
  private final Spool spool;
  private final Forwarder forwarder;
  private final String ownToken = Tokens.DEVICE.create();
  private String deployment = "";
  private int devicePort;
  private boolean spooling;

  private Gateway(Host host, Spool spool, Forwarder forwarder) {
    this.host = host;
    this.spool = spool;
    this.forwarder = forwarder;
  }

  /** Starts a gateway. It spools until Kafka answers with the topics. Port 0 is any free one. */
  public static Gateway start(Host host, Cluster cluster, int devicePort) {
    GatewaySettings settings = GatewaySettings.read(host.settings());
    Path directory = host.dataDirectory().resolve(FOLDER);
    Map<String, StreamPosition> progress = new HashMap<>();
    try {
      String id = idIn(directory);
      Spool spool = Spool.open(directory, settings.spoolBytes(), entry -> note(entry, progress));
      Forwarder forwarder = Forwarder.start(spool, cluster);
      Intake intake =
          new Intake(
              id,
              spool,
              progress,
              forwarder::report,
              settings.limits(),
              host.clock(),
              host.meters());
      host.health().register("gateway", () -> intake.pushBack().or(forwarder::problem));
      Gateway gateway = new Gateway(host, spool, forwarder);
      gateway.listen(intake, settings, devicePort);
      return gateway;
    } catch (IOException e) {
      String reason = e instanceof FileSystemException ? e.toString() : e.getMessage();
      throw Failure.of(
          "cannot use %s: %s; choose another --data-dir".formatted(directory, reason), e);
    }
  }

  /** Throws a {@link Failure} if a setting, such as a device's, cannot be used. */
  public static void check(Settings settings) {
    GatewaySettings.read(settings);
  }

  /** Returns whether a gateway has been started on a data directory before. */
  public static boolean hasRunIn(Path dataDirectory) {
    return Files.isDirectory(dataDirectory.resolve(FOLDER));
  }

  /** Connects to the BlueZ that a gateway with these settings would use. */
  public static Bluez bluez(Settings settings) throws IOException {
    return Bluez.connect(GatewaySettings.read(settings).dbusAddress());
  }

  /** Returns the port for Leadline's frame, WebSockets and the relay page. */
  public int devicePort() {
    return devicePort;
  }

  /** Returns a token that holds for any device until this gateway stops. It is stored nowhere. */
  public String ownToken() {
    return ownToken;
  }

  @Override
  public void close() {
    if (!deployment.isEmpty()) {
      host.vertx().undeploy(deployment).await();
      deployment = "";
    }
    forwarder.close();
    spool.close();
  }

  private static void note(Entry entry, Map<String, StreamPosition> progress) {
    if (entry.kind() != Entry.Kind.PULSE) {
      progress.put(entry.deviceId(), StreamPosition.of(entry));
    }
  }

  private void listen(Intake intake, GatewaySettings settings, int port) {
    Security security = host.security();
    String ownDigest = Tokens.digest(ownToken);
    intake.admitBy(
        () ->
            security.needsDeviceTokens()
                ? new DeviceAccess(security.deviceTokens(), ownDigest)
                : DeviceAccess.OPEN);
    Transports transports =
        new Transports(
            intake,
            settings,
            security,
            port,
            () -> {
              intake.tick();
              reportKafka(settings);
            });
    try {
      deployment = host.vertx().deployVerticle(transports).await();
      devicePort = transports.devicePort();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void reportKafka(GatewaySettings settings) {
    Optional<String> problem = forwarder.problem();
    if (problem.isPresent() && !spooling) {
      LOG.warn(
          "{}; keeping up to {} MB of samples on disk", problem.get(), settings.spoolBytes() >> 20);
    } else if (problem.isEmpty() && spooling) {
      LOG.info("Kafka is taking samples again");
    }
    spooling = problem.isPresent();
  }

  /** Returns the name by which the pipeline knows this gateway. It is made up once, and kept. */
  private static String idIn(Path directory) throws IOException {
    Path file = Files.createDirectories(directory).resolve("id");
    String id = Files.exists(file) ? Files.readString(file, StandardCharsets.UTF_8).strip() : "";
    if (id.isEmpty()) {
      id = "gw-" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
      Files.writeString(file, id + "\n", StandardCharsets.UTF_8);
    }
    return id;
  }
}
