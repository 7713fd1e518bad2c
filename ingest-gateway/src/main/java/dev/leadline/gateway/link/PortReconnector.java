package dev.leadline.gateway.link;

import dev.leadline.gateway.decode.DeviceProfile;
import dev.leadline.gateway.decode.Fault;
import dev.leadline.gateway.intake.Connection;
import dev.leadline.gateway.intake.Intake;
import dev.leadline.gateway.intake.Link;
import dev.leadline.gateway.intake.Source;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a serial or BLE device connected, on a thread of its own. */
public final class PortReconnector implements Reconnector {
  private static final Logger LOG = LoggerFactory.getLogger(PortReconnector.class);
  private static final int MOST_READS_IN_HAND = 256;
  private static final int MOST_WRITES_IN_HAND = 16;
  private static final long STOP_SECONDS = 3;

  private final Context loop;
  private final Intake intake;
  private final Source source;
  private final String linkName;
  private final Port.Opener opener;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final Promise<Void> stopped = Promise.promise();
  private final Thread thread;
  private boolean opening;

  private PortReconnector(
      Context loop, Intake intake, Source source, String linkName, Port.Opener opener) {
    this.loop = loop;
    this.intake = intake;
    this.source = source;
    this.linkName = linkName;
    this.opener = opener;
    this.thread = new Thread(this::keep, "gateway-" + source.name());
  }

  /** Starts trying. {@code loop} is the gateway's event loop. */
  public static Reconnector start(
      Context loop, Intake intake, Source source, String linkName, Port.Opener opener) {
    PortReconnector reconnector = new PortReconnector(loop, intake, source, linkName, opener);
    reconnector.thread.setDaemon(true);
    reconnector.thread.start();
    return reconnector;
  }

  @Override
  public synchronized Future<?> stop() {
    stopping.countDown();
    if (opening) {
      thread.interrupt();
    }
    return stopped.future().timeout(STOP_SECONDS, TimeUnit.SECONDS).otherwiseEmpty();
  }

  private void keep() {
    Backoff backoff = new Backoff();
    try {
      do {
        try (Port port = open()) {
          new Session().run(port);
        } catch (IOException | RuntimeException e) {
          if (stopping.getCount() > 0) {
            String who = source.name() + " on " + linkName;
            loop.runOnContext(
                unused -> intake.faults().report(Fault.UNREACHABLE, who, "" + e.getMessage()));
          }
        }
      } while (!stopping.await(backoff.nextMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      LOG.debug("Stopped while opening {}", linkName);
    } finally {
      stopped.complete();
    }
  }

  private Port open() throws IOException, InterruptedException {
    markOpening(true);
    try {
      return opener.open();
    } finally {
      markOpening(false);
    }
  }

  /** Only a search for the device is cut short: an open one must still be told to stop. */
  private synchronized void markOpening(boolean now) {
    opening = now;
    Thread.interrupted();
  }

  /** One spell of being open. Only the event loop touches the connection. */
  private final class Session implements Link {
    private final Queue<byte[]> toDevice = new ArrayBlockingQueue<>(MOST_WRITES_IN_HAND);
    private final Semaphore room = new Semaphore(MOST_READS_IN_HAND);
    private @Nullable Connection connection;
    private volatile boolean closed;

    void run(Port port) throws IOException, InterruptedException {
      loop.runOnContext(unused -> connection = intake.open(this, source));
      try {
        pump(port);
        for (String command : source.profile().stop()) {
          port.write(HexFormat.of().parseHex(command));
          // Closing a serial port discards what it has not sent yet.
          Thread.sleep(DeviceProfile.COMMAND_MILLIS);
        }
      } finally {
        if (stopping.getCount() > 0) {
          loop.runOnContext(unused -> closeConnection());
        }
      }
    }

    private void pump(Port port) throws IOException, InterruptedException {
      Queue<String> commands = new ArrayDeque<>(source.profile().start());
      long commandNanos = System.nanoTime();
      while (!closed && stopping.getCount() > 0) {
        if (!commands.isEmpty() && System.nanoTime() - commandNanos >= 0) {
          port.write(HexFormat.of().parseHex(commands.remove()));
          commandNanos =
              System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(DeviceProfile.COMMAND_MILLIS);
        }
        for (byte[] bytes = toDevice.poll(); bytes != null; bytes = toDevice.poll()) {
          port.write(bytes);
        }
        byte[] bytes = port.read();
        if (bytes.length > 0) {
          room.acquire();
          loop.runOnContext(unused -> deliver(bytes));
        }
      }
    }

    private void deliver(byte[] bytes) {
      room.release();
      if (connection != null) {
        connection.accept(bytes);
      }
    }

    private void closeConnection() {
      if (connection != null) {
        connection.close();
      }
    }

    @Override
    public String name() {
      return linkName;
    }

    @Override
    public void send(byte[] bytes) {
      if (!toDevice.offer(bytes)) {
        LOG.debug("{} is not reading", linkName);
      }
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
