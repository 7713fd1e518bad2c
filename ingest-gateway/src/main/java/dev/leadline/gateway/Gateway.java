package dev.leadline.gateway;

import dev.leadline.gateway.intake.Intake;
import dev.leadline.gateway.intake.Progress;
import dev.leadline.gateway.intake.Source;
import dev.leadline.gateway.link.TcpListener;
import dev.leadline.gateway.spool.Entry;
import dev.leadline.gateway.spool.Forwarder;
import dev.leadline.gateway.spool.Spool;
import dev.leadline.schemas.Cluster;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import dev.leadline.service.Setting;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Devices to intake, intake to spool, spool to Kafka. */
public final class Gateway implements Service {
  private static final Setting<Integer> SPOOL_MB =
      Setting.whole(
          "gateway.spool_mb",
          1024,
          1,
          1 << 24,
          "Megabytes of samples kept on disk while Kafka is down, before devices are pushed back.");

  public static final List<Setting<?>> SETTINGS = List.of(SPOOL_MB);

  private final Host host;
  private final Spool spool;
  private final Forwarder forwarder;
  private String deployment = "";
  private int devicePort;

  private Gateway(Host host, Spool spool, Forwarder forwarder) {
    this.host = host;
    this.spool = spool;
    this.forwarder = forwarder;
  }

  /** Starts a gateway on topics that exist. Port 0 is any free one. */
  public static Gateway start(Host host, Cluster cluster, int devicePort) {
    Path directory = host.dataDirectory().resolve("gateway");
    Map<String, Progress> progress = new HashMap<>();
    try {
      Spool spool =
          Spool.open(
              directory,
              (long) host.settings().get(SPOOL_MB) << 20,
              entry -> {
                if (entry.kind() != Entry.Kind.PULSE) {
                  progress.put(entry.deviceId(), Progress.of(entry));
                }
              });
      Gateway gateway = new Gateway(host, spool, Forwarder.start(spool, cluster));
      Intake intake =
          new Intake(
              GatewayId.in(directory),
              spool,
              progress,
              gateway.forwarder::report,
              new Intake.Limits(20_000, 4 << 20, 15),
              host.clock(),
              host.meters());
      host.health().register("gateway", () -> intake.pushBack().or(gateway.forwarder::problem));
      gateway.listen(intake, devicePort);
      return gateway;
    } catch (IOException e) {
      throw Failure.of(
          "cannot use %s: %s; choose another --data-dir".formatted(directory, e.getMessage()), e);
    }
  }

  private void listen(Intake intake, int port) {
    VerticleBase loop =
        new VerticleBase() {
          @Override
          public Future<?> start() {
            vertx.setPeriodic(Intake.TICK_MILLIS, unused -> intake.tick());
            return new TcpListener(intake, Source.FRAMES, (socket, opening) -> socket.close())
                .listen(vertx, port)
                .onSuccess(server -> devicePort = server.actualPort());
          }

          @Override
          public Future<?> stop() {
            intake.close();
            return Future.succeededFuture();
          }
        };
    try {
      deployment = Host.listening(host.vertx().deployVerticle(loop), port, "--device-port");
    } catch (Failure e) {
      close();
      throw e;
    }
  }

  public int devicePort() {
    return devicePort;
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
}
