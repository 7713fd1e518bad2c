package dev.leadline.loadtest;

import dev.leadline.service.Failure;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Dials a gateway's device port. All devices of a fleet may share one. */
final class TcpRoute implements Route {
  private final InetSocketAddress gateway;
  private @Nullable NetClient client;

  TcpRoute(InetSocketAddress gateway) {
    this.gateway = gateway;
  }

  @Override
  public Future<Wire> open(Vertx vertx, Consumer<byte[]> received, Runnable closed) {
    if (client == null) {
      client = vertx.createNetClient();
    }
    return client
        .connect(gateway.getPort(), gateway.getHostString())
        .recover(cause -> unreachable(gateway, cause))
        .map(socket -> wire(socket, received, closed));
  }

  static Wire wire(NetSocket socket, Consumer<byte[]> received, Runnable closed) {
    socket.handler(bytes -> received.accept(bytes.getBytes()));
    socket.exceptionHandler(unused -> socket.close());
    socket.closeHandler(unused -> closed.run());
    return new Wire() {
      @Override
      public void send(List<byte[]> packets) {
        Buffer together = Buffer.buffer();
        packets.forEach(together::appendBytes);
        socket.write(together);
      }

      @Override
      public boolean isFull() {
        return socket.writeQueueFull();
      }

      @Override
      public Future<?> close() {
        return socket.close();
      }
    };
  }

  static <T> Future<T> unreachable(InetSocketAddress gateway, Throwable cause) {
    return Future.failedFuture(
        Failure.of(
            "no gateway answers at %s:%d (%s); start a gateway there, or correct --gateway"
                .formatted(
                    gateway.getHostString(),
                    gateway.getPort(),
                    String.valueOf(cause.getMessage()).replaceFirst(": .*", "")),
            cause));
  }
}
