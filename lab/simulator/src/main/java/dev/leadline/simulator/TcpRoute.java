package dev.leadline.simulator;

import dev.leadline.service.Failure;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.ConnectOptions;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Dials a gateway's device port. All devices of a fleet may share one. */
final class TcpRoute implements DeviceRoute {
  private static final Duration AT_ONCE = Duration.ofSeconds(1);
  private static final int DROPS_BEFORE_WARNING = 3;
  private static final byte TLS_ALERT = 0x15;

  private final InetSocketAddress gateway;
  private final GatewayAccess access;
  private @Nullable NetClient client;
  private boolean answered;
  private int dropped;

  TcpRoute(InetSocketAddress gateway) {
    this(new Destination.Gateway(gateway));
  }

  TcpRoute(Destination.Gateway to) {
    this.gateway = to.address();
    this.access = to.access();
  }

  @Override
  public Future<Wire> open(Vertx vertx, Consumer<byte[]> received, Runnable closed) {
    if (client == null) {
      client = vertx.createNetClient();
    }
    return client
        .connect(
            new ConnectOptions()
                .setHost(gateway.getHostString())
                .setPort(gateway.getPort())
                .setSsl(access.tls() != null)
                .setSslOptions(access.tls()))
        .recover(cause -> unreachable(gateway, cause))
        .map(socket -> watched(socket, received, closed));
  }

  /** A port that wants TLS takes each plain link and drops it at once, with an alert at most. */
  private Wire watched(NetSocket socket, Consumer<byte[]> received, Runnable closed) {
    long openedNanos = System.nanoTime();
    return wire(
        socket,
        bytes -> {
          answered |= bytes.length > 0 && bytes[0] != TLS_ALERT;
          received.accept(bytes);
        },
        () -> {
          boolean atOnce = System.nanoTime() - openedNanos < AT_ONCE.toNanos();
          if (atOnce && !answered && access.tls() == null && ++dropped == DROPS_BEFORE_WARNING) {
            LoggerFactory.getLogger(TcpRoute.class)
                .warn(
                    "The gateway drops each link unanswered; if it uses TLS, add --trust or --tls");
          }
          closed.run();
        });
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
    if (cause instanceof SSLException) {
      Throwable root = cause;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      return Future.failedFuture(
          Failure.of(
              "TLS with %s:%d failed (%s); give the gateway's certificate with --trust, and a host that it names"
                  .formatted(gateway.getHostString(), gateway.getPort(), root.getMessage()),
              cause));
    }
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
