package dev.leadline.gateway.link;

import dev.leadline.gateway.decode.Fault;
import dev.leadline.gateway.intake.Intake;
import dev.leadline.gateway.intake.Source;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.NetSocket;

/** Keeps dialling a device that listens, such as ActiView. It runs on the gateway's event loop. */
public final class TcpReconnector implements Reconnector {
  private static final int CONNECT_MILLIS = 5000;

  private final Vertx vertx;
  private final Intake intake;
  private final Source source;
  private final String host;
  private final int port;
  private final NetClient client;
  private final Backoff backoff = new Backoff();
  private boolean stopped;

  private TcpReconnector(Vertx vertx, Intake intake, Source source, String host, int port) {
    this.vertx = vertx;
    this.intake = intake;
    this.source = source;
    this.host = host;
    this.port = port;
    this.client = vertx.createNetClient(new NetClientOptions().setConnectTimeout(CONNECT_MILLIS));
  }

  public static Reconnector start(
      Vertx vertx, Intake intake, Source source, String host, int port) {
    TcpReconnector reconnector = new TcpReconnector(vertx, intake, source, host, port);
    reconnector.dial();
    return reconnector;
  }

  @Override
  public Future<?> stop() {
    stopped = true;
    return Future.succeededFuture();
  }

  private void dial() {
    if (!stopped) {
      client.connect(port, host).onSuccess(this::opened).onFailure(this::failed);
    }
  }

  private void opened(NetSocket socket) {
    socket.closeHandler(unused -> dialLater());
    new SocketLink(socket, source).feed(vertx, intake);
  }

  private void failed(Throwable cause) {
    if (!stopped) {
      intake
          .faults()
          .report(
              Fault.UNREACHABLE,
              source.name() + " on tcp " + host + ":" + port,
              cause.getMessage() + "; check the address, and that it is listening");
      dialLater();
    }
  }

  private void dialLater() {
    if (!stopped) {
      vertx.setTimer(backoff.nextMillis(), unused -> dial());
    }
  }
}
