package dev.leadline.simulator;

import dev.leadline.service.Failure;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.UpgradeRejectedException;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketConnectOptions;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Brings one device to a gateway as the relay page does, a WebSocket message for each packet. */
final class WebSocketRoute implements DeviceRoute {
  private static final int UNAUTHORIZED = 401;

  private final InetSocketAddress gateway;
  private final String uri;
  private final String deviceId;
  private final GatewayAccess access;
  private @Nullable WebSocketClient client;

  WebSocketRoute(Destination.Gateway to, String deviceId, String kind, String options) {
    this.gateway = to.address();
    this.access = to.access();
    this.deviceId = deviceId;
    this.uri =
        "/stream?name=%s&kind=%s&options=%s"
            .formatted(deviceId, kind, URLEncoder.encode(options, StandardCharsets.UTF_8));
  }

  @Override
  public Future<Wire> open(Vertx vertx, Consumer<byte[]> received, Runnable closed) {
    if (client == null) {
      client = vertx.createWebSocketClient();
    }
    WebSocketConnectOptions options =
        new WebSocketConnectOptions()
            .setHost(gateway.getHostString())
            .setPort(gateway.getPort())
            .setURI(uri)
            .setAllowOriginHeader(false)
            .setSsl(access.tls() != null)
            .setSslOptions(access.tls());
    if (!access.token(deviceId).isEmpty()) {
      options.addHeader("Authorization", "Bearer " + access.token(deviceId));
    }
    return client
        .connect(options)
        .recover(this::explain)
        .map(socket -> wire(socket, received, closed));
  }

  /** Returns whether a failure to open is the gateway's own answer, which a retry won't change. */
  static boolean isRefusal(Throwable failure) {
    return failure.getCause() instanceof UpgradeRejectedException rejected
        && rejected.getStatus() == UNAUTHORIZED;
  }

  private Future<WebSocket> explain(Throwable cause) {
    return cause instanceof UpgradeRejectedException rejected
        ? Future.failedFuture(
            Failure.of("the gateway refused " + deviceId + ": " + rejected.getBody(), cause))
        : TcpRoute.unreachable(gateway, cause);
  }

  private static Wire wire(WebSocket socket, Consumer<byte[]> received, Runnable closed) {
    socket.binaryMessageHandler(bytes -> received.accept(bytes.getBytes()));
    socket.exceptionHandler(unused -> socket.close());
    socket.closeHandler(unused -> closed.run());
    return new Wire() {
      @Override
      public void send(List<byte[]> packets) {
        packets.forEach(packet -> socket.writeBinaryMessage(Buffer.buffer(packet)));
      }

      @Override
      public boolean isFull() {
        return socket.isClosed() || socket.writeQueueFull();
      }

      @Override
      public Future<?> close() {
        return socket.close();
      }
    };
  }
}
