package dev.leadline.console.api;

import dev.leadline.console.ward.Refusal;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.service.Host;
import dev.leadline.service.security.Caller;
import dev.leadline.service.security.Callers;
import dev.leadline.service.security.Role;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Serves a {@link Viewer} on each WebSocket. Nothing is queued for a client that does not read: it
 * is passed over while its socket is full, and dropped if that lasts.
 */
final class LiveFeed implements Handler<RoutingContext> {
  static final String PATH = "/api/live";

  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration LONGEST_STALL = Duration.ofSeconds(5);
  private static final int TICKS_PER_CHECK = 5;
  private static final short POLICY_VIOLATION = 1008;
  private static final int LONGEST_CLOSE_REASON = 100;

  private final Vertx vertx;
  private final ConsoleParts station;
  private final Callers callers;
  private final int mostViewers;
  private final AtomicInteger viewers = new AtomicInteger();
  private final Counter dropped;

  LiveFeed(Host host, ConsoleParts station, Callers callers, int mostViewers) {
    this.vertx = host.vertx();
    this.station = station;
    this.callers = callers;
    this.mostViewers = mostViewers;
    this.dropped = host.meters().counter("leadline.console.viewers.dropped");
    Gauge.builder("leadline.console.viewers", viewers::get).register(host.meters());
  }

  @Override
  public void handle(RoutingContext request) {
    Guard.require(request, Role.VIEWER);
    if (!request.request().canUpgradeToWebSocket()) {
      throw Kind.INVALID.because("This route is a WebSocket. Connect to it with ws://.");
    }
    if (viewers.get() >= mostViewers) {
      throw Kind.UNAVAILABLE.because(
          "This console serves %d screens already. Close one, or raise console.viewers."
              .formatted(mostViewers));
    }
    Optional<Caller> caller = Callers.of(request);
    BooleanSupplier unchanged = () -> callers.identify(request.request()).equals(caller);
    request.request().toWebSocket().onSuccess(socket -> new Connection(socket, unchanged).open());
  }

  /** All its methods run on the socket's event loop. */
  private final class Connection {
    private final ServerWebSocket socket;
    private final Viewer viewer = new Viewer(station);
    private final BooleanSupplier sameCaller;
    private long timer;
    private long ticks;
    private long stalledTicks;
    private boolean released;

    Connection(ServerWebSocket socket, BooleanSupplier sameCaller) {
      this.sameCaller = sameCaller;
      this.socket = socket;
    }

    void open() {
      viewers.incrementAndGet();
      viewer.open();
      timer = vertx.setPeriodic(1, TICK.toMillis(), id -> tick());
      socket.textMessageHandler(this::read);
      socket.exceptionHandler(error -> drop("The connection failed, or a message was too long."));
      socket.closeHandler(closed -> release());
    }

    private void read(String message) {
      try {
        if (!released) {
          viewer.watch(JsonFields.parse(Buffer.buffer(message)));
        }
      } catch (Refusal refusal) {
        drop(String.valueOf(refusal.getMessage()));
      }
    }

    private void tick() {
      if (socket.isClosed()) {
        return;
      }
      if (++ticks % TICKS_PER_CHECK == 0 && !sameCaller.getAsBoolean()) {
        drop("The login has ended or changed.");
      } else if (!socket.writeQueueFull()) {
        stalledTicks = 0;
        viewer.next().ifPresent(socket::writeTextMessage);
      } else if (++stalledTicks == LONGEST_STALL.dividedBy(TICK)) {
        dropped.increment();
        // The close waits behind what is unread. With nothing read either, the idle timeout ends
        // it.
        socket.pause();
        drop("This screen did not keep up.");
      }
    }

    private void drop(String reason) {
      release();
      String ascii = reason.replaceAll("[^ -~]", "?");
      socket.close(
          POLICY_VIOLATION, ascii.substring(0, Math.min(ascii.length(), LONGEST_CLOSE_REASON)));
    }

    private void release() {
      if (!released) {
        released = true;
        vertx.cancelTimer(timer);
        viewer.close();
        viewers.decrementAndGet();
      }
    }
  }
}
