package dev.leadline.simulator;

import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Waits on a loopback port for a gateway to dial, as ActiView does. It takes one at a time. */
final class ListeningRoute implements DeviceRoute {
  private final int port;
  private @Nullable NetServer server;
  private Promise<NetSocket> next = Promise.promise();

  ListeningRoute(int port) {
    this.port = port;
  }

  @Override
  public Future<Wire> open(Vertx vertx, Consumer<byte[]> received, Runnable closed) {
    next = Promise.promise();
    if (server == null) {
      server = vertx.createNetServer().connectHandler(this::accept);
      server
          .listen(port, Host.LOOPBACK)
          .onFailure(cause -> next.fail(Failure.cannotListen(port, "--listen", cause)));
    }
    return next.future().map(socket -> TcpRoute.wire(socket, received, closed));
  }

  private void accept(NetSocket socket) {
    if (!next.tryComplete(socket)) {
      socket.close();
    }
  }
}
