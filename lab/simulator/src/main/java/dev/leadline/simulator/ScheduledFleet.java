package dev.leadline.simulator;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.service.Failure;
import dev.leadline.service.Service;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Thousands of devices on one thread, each on a socket of its own. They keep to their schedule
 * whether or not the gateway keeps up. One thread may call the methods that change it.
 */
public final class ScheduledFleet implements Service {
  private static final long TICK_MILLIS = 5;
  private static final int SPARE_FILES = 1000;

  /** Multiples of it, less their whole part, spread evenly from 0 to 1 however many there are. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final Vertx vertx = Fleet.oneLoop();
  private final Context loop = vertx.getOrCreateContext();
  private final Map<String, ScheduledDevice> byId = new ConcurrentHashMap<>();
  private final Deque<ScheduledDevice> sending = new ArrayDeque<>();
  private final Queue<ScheduledDevice> schedule =
      new PriorityQueue<>(Comparator.comparingLong(ScheduledDevice::dueNanos));
  private final CompletableFuture<Boolean> failure = new CompletableFuture<>();
  private final PrecomputedSignals signals;
  private final double frameSeconds;
  private final String prefix;
  private final Destination.Gateway gateway;
  private final DeviceRoute route;

  /** Its devices' ids are {@code prefix} and a number, from 1. */
  public ScheduledFleet(
      String prefix, PrecomputedSignals signals, double frameSeconds, Destination.Gateway gateway) {
    this.prefix = prefix;
    this.gateway = gateway;
    this.signals = signals;
    this.frameSeconds = frameSeconds;
    this.route = new TcpRoute(gateway);
    loop.runOnContext(unused -> vertx.setPeriodic(TICK_MILLIS, timer -> tick()));
  }

  /** Returns how many devices this process has the files for. */
  public static int mostDevices() {
    long files =
        ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
            ? unix.getMaxFileDescriptorCount()
            : Integer.MAX_VALUE;
    return (int) Math.min(Integer.MAX_VALUE, files - SPARE_FILES);
  }

  public PrecomputedSignals signals() {
    return signals;
  }

  /** Returns every device that has been started, by id. */
  public Map<String, ScheduledDevice> devices() {
    return Collections.unmodifiableMap(byId);
  }

  /** Returns how many devices have not been told to end. */
  public int size() {
    return sending.size();
  }

  /**
   * Starts more devices.
   *
   * @param over the time over which their starts are spread
   * @param seconds how much signal each sends before it ends; may be infinite
   */
  public void add(int count, Duration over, double seconds) {
    long now = System.nanoTime();
    long endIndex = (long) (seconds * signals.profile().signal().rateHz());
    List<ScheduledDevice> added = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int number = byId.size();
      long start = now + (long) (over.toNanos() * (i * GOLDEN_RATIO % 1));
      String id = prefix + (number + 1);
      Wearable kind = signals.profile().wearable();
      Hello hello =
          Fleet.newStream(id, kind.signal(), kind.sampleBits(), true, false)
              .withToken(gateway.token(id));
      ScheduledDevice device =
          new ScheduledDevice(hello, number, signals, frameSeconds, start, endIndex);
      var unused = device.done.exceptionally(failure::completeExceptionally);
      byId.put(id, device);
      added.add(device);
    }
    sending.addAll(added);
    loop.runOnContext(unused -> schedule.addAll(added));
  }

  /** Ends the streams of the newest devices, until no more than a number are left. */
  public void endDownTo(int count) {
    List<ScheduledDevice> ending = new ArrayList<>();
    while (sending.size() > count) {
      ending.add(sending.removeLast());
    }
    loop.runOnContext(unused -> ending.forEach(ScheduledDevice::end));
  }

  /** Returns how many devices the gateway has still to acknowledge the end of. */
  public long unfinished() {
    check();
    return byId.values().stream().filter(device -> !device.done.isDone()).count();
  }

  /** Throws a {@link Failure} if the gateway has refused a device for good. */
  public void check() {
    try {
      failure.getNow(true);
    } catch (CompletionException e) {
      throw Failure.of(String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()), e);
    }
  }

  private void tick() {
    long now = System.nanoTime();
    while (!schedule.isEmpty() && schedule.element().dueNanos() <= now) {
      ScheduledDevice device = schedule.remove();
      device.tick(now, vertx, route);
      if (!device.done.isDone()) {
        schedule.add(device);
      }
    }
  }

  @Override
  public void close() {
    vertx.close().await();
  }
}
