package dev.leadline.cli.browser;

import dev.leadline.service.Host;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;

/** A link to a port on loopback that can go dead without closing, as a pulled cable does. */
final class Cable implements AutoCloseable {
  private final NetServer server;
  private final NetClient client;
  private volatile boolean pulled;

  Cable(Vertx vertx, int toPort) {
    client = vertx.createNetClient();
    server =
        vertx
            .createNetServer()
            .connectHandler(
                near -> {
                  near.pause();
                  client
                      .connect(toPort, Host.LOOPBACK)
                      .onSuccess(
                          far -> {
                            carry(far, near);
                            carry(near, far);
                          });
                })
            .listen(0, Host.LOOPBACK)
            .await();
  }

  String url() {
    return "http://" + Host.LOOPBACK + ":" + server.actualPort() + "/";
  }

  void pull(boolean out) {
    pulled = out;
  }

  private void carry(NetSocket from, NetSocket to) {
    from.exceptionHandler(reset -> from.close());
    from.closeHandler(closed -> to.close());
    from.handler(
        bytes -> {
          if (!pulled) {
            to.write(bytes);
          }
        });
    from.resume();
  }

  @Override
  public void close() {
    server.close().await();
    client.close().await();
  }
}
