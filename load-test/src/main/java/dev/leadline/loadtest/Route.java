package dev.leadline.loadtest;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.function.Consumer;

/** A way for a simulated device to reach a gateway. Its text names it in messages. */
interface Route {
  /** One open link. */
  interface Wire {
    void send(List<byte[]> packets);

    /** Returns whether the gateway is pushing back. */
    boolean isFull();

    void close();
  }

  /** Opens a link. The handlers are called on the event loop that asked. */
  Future<Wire> open(Vertx vertx, Consumer<byte[]> received, Runnable closed);
}
