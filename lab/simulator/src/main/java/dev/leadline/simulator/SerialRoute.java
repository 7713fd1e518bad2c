package dev.leadline.simulator;

import dev.leadline.gateway.link.Port;
import dev.leadline.gateway.link.SerialLine;
import dev.leadline.service.Failure;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The device's end of a serial line, such as one of a pair of pseudo-terminals. */
record SerialRoute(String path) implements DeviceRoute {
  private static final Logger LOG = LoggerFactory.getLogger(SerialRoute.class);
  private static final int BAUD = 115_200;
  private static final int MOST_UNWRITTEN = 256;

  @Override
  public Future<Wire> open(Vertx vertx, Consumer<byte[]> received, Runnable closed) {
    Context loop = vertx.getOrCreateContext();
    return vertx
        .<Port>executeBlocking(() -> SerialLine.open(path, BAUD))
        .recover(
            e -> Future.failedFuture(Failure.of("cannot use " + path + ": " + e.getMessage(), e)))
        .map(
            port -> {
              SerialWire wire =
                  new SerialWire(
                      port, bytes -> loop.runOnContext(unused -> received.accept(bytes)));
              wire.ended.future().onComplete(unused -> loop.runOnContext(none -> closed.run()));
              Thread thread = new Thread(wire::pump, "simulated-serial");
              thread.setDaemon(true);
              thread.start();
              return wire;
            });
  }

  private static final class SerialWire implements Wire {
    private final Port port;
    private final Consumer<byte[]> received;
    private final Queue<List<byte[]>> unwritten = new ConcurrentLinkedQueue<>();
    private final Promise<Void> ended = Promise.promise();
    private volatile boolean closing;

    SerialWire(Port port, Consumer<byte[]> received) {
      this.port = port;
      this.received = received;
    }

    void pump() {
      try (port) {
        while (!closing || !unwritten.isEmpty()) {
          for (List<byte[]> packets = unwritten.poll();
              packets != null;
              packets = unwritten.poll()) {
            for (byte[] packet : packets) {
              port.write(packet);
            }
          }
          byte[] bytes = port.read();
          if (bytes.length > 0 && !closing) {
            received.accept(bytes);
          }
        }
      } catch (IOException | InterruptedException e) {
        LOG.debug("The serial line has gone", e);
      }
      ended.complete();
    }

    @Override
    public void send(List<byte[]> packets) {
      unwritten.add(packets);
    }

    @Override
    public boolean isFull() {
      return unwritten.size() > MOST_UNWRITTEN;
    }

    @Override
    public Future<?> close() {
      closing = true;
      return ended.future();
    }
  }
}
