package dev.leadline.simulator;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.function.Consumer;

/** A way for a simulated device to reach a gateway. */
interface DeviceRoute {
  /** One open link. */
  interface Wire {
    void send(List<byte[]> packets);

    /** Returns whether the gateway is pushing back. */
    boolean isFull();

    /** Closes, once all that was sent has gone. */
    Future<?> close();
  }

  /**
   * Opens a link, or fails with a line for the user. The handlers are called on the event loop that
   * asked.
   */
  Future<Wire> open(Vertx vertx, Consumer<byte[]> received, Runnable closed);
}
