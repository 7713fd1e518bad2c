package dev.leadline.loadtest;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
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
final class WebSocketRoute implements Route {
  private final InetSocketAddress gateway;
  private final String uri;
  private @Nullable WebSocketClient client;

  WebSocketRoute(InetSocketAddress gateway, String deviceId, String kind, String options) {
    this.gateway = gateway;
    this.uri =
        "/stream?name=%s&kind=%s&options=%s"
            .formatted(deviceId, kind, URLEncoder.encode(options, StandardCharsets.UTF_8));
  }

  @Override
  public Future<Wire> open(Vertx vertx, Consumer<byte[]> received, Runnable closed) {
    if (client == null) {
      client = vertx.createWebSocketClient();
    }
    return client
        .connect(
            new WebSocketConnectOptions()
                .setHost(gateway.getHostString())
                .setPort(gateway.getPort())
                .setURI(uri)
                .setAllowOriginHeader(false))
        .recover(cause -> TcpRoute.unreachable(gateway, cause))
        .map(socket -> wire(socket, received, closed));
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
