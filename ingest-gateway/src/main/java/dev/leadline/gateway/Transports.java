package dev.leadline.gateway;

import dev.leadline.gateway.ble.BleConnection;
import dev.leadline.gateway.decode.DeviceProfile;
import dev.leadline.gateway.intake.Intake;
import dev.leadline.gateway.intake.Source;
import dev.leadline.gateway.link.Port;
import dev.leadline.gateway.link.PortReconnector;
import dev.leadline.gateway.link.Reconnector;
import dev.leadline.gateway.link.SerialLine;
import dev.leadline.gateway.link.TcpListener;
import dev.leadline.gateway.link.TcpReconnector;
import dev.leadline.gateway.web.RelayServer;
import dev.leadline.service.Failure;
import dev.leadline.service.security.Security;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The gateway's one event loop, and every way in which devices reach it. */
final class Transports extends VerticleBase {
  private final Intake intake;
  private final GatewaySettings settings;
  private final Security security;
  private final Runnable everyTick;
  private final List<Reconnector> reconnectors = new ArrayList<>();
  private volatile int devicePort;

  Transports(
      Intake intake,
      GatewaySettings settings,
      Security security,
      int devicePort,
      Runnable everyTick) {
    this.intake = intake;
    this.settings = settings;
    this.security = security;
    this.devicePort = devicePort;
    this.everyTick = everyTick;
  }

  int devicePort() {
    return devicePort;
  }

  @Override
  public Future<?> start() {
    RelayServer relay = new RelayServer(vertx, intake, security, settings.relayOrigins());
    TcpListener frames = new TcpListener(vertx, intake, Source.FRAMES, relay::adopt);
    Future<?> listening =
        relay
            .start()
            .compose(
                unused ->
                    explained(frames.listen(devicePort, security), devicePort, "--device-port"))
            .onSuccess(port -> devicePort = port);
    for (NamedDevice device : settings.devices()) {
      if (device.transport() == NamedDevice.Transport.LISTEN) {
        TcpListener own =
            new TcpListener(vertx, intake, device.source(), (socket, opening) -> socket.close());
        listening =
            listening.compose(
                unused ->
                    explained(
                        own.listenOnLoopback(device.port()),
                        device.port(),
                        "device." + device.source().name()));
      }
    }
    return listening.onSuccess(
        unused -> {
          vertx.setPeriodic(Intake.TICK_MILLIS, timer -> everyTick.run());
          settings.devices().forEach(this::keep);
        });
  }

  @Override
  public Future<?> stop() {
    List<Future<?>> stopped = reconnectors.stream().<Future<?>>map(Reconnector::stop).toList();
    intake.close();
    return Future.join(stopped);
  }

  private static Future<Integer> explained(Future<Integer> listening, int port, String setBy) {
    return listening.recover(
        cause -> Future.failedFuture(Failure.cannotListen(port, setBy, cause)));
  }

  private void keep(NamedDevice device) {
    DeviceProfile profile = device.source().profile();
    switch (device.transport()) {
      case SERIAL -> keep(device, () -> SerialLine.open(device.address(), profile.baud()));
      case BLE -> {
        DeviceProfile.Gatt gatt = Objects.requireNonNull(profile.gatt());
        keep(device, () -> BleConnection.open(settings.dbusAddress(), device.address(), gatt));
      }
      case TCP ->
          reconnectors.add(
              TcpReconnector.start(vertx, intake, device.source(), device.host(), device.port()));
      case LISTEN -> {}
    }
  }

  private void keep(NamedDevice device, Port.Opener opener) {
    reconnectors.add(
        PortReconnector.start(context, intake, device.source(), device.linkName(), opener));
  }
}
