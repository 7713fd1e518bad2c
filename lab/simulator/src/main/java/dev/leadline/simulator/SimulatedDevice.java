package dev.leadline.simulator;

import dev.leadline.gateway.link.Backoff;
import dev.leadline.service.Failure;
import dev.leadline.simulator.Simulation.Impairments;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One device: it samples on schedule, sends what it can, and reconnects. It needs no thread. */
final class SimulatedDevice {
  private static final Logger LOG = LoggerFactory.getLogger(SimulatedDevice.class);
  private static final double NANOS_PER_SECOND = 1e9;
  private static final long SHORTEST_TICK_MILLIS = 7;
  private static final long LONGEST_TICK_MILLIS = 50;

  /** Work per tick is bounded, so that a fast replay leaves room for its neighbours. */
  private static final int MOST_PACKETS_PER_TICK = 500;

  private static final int MOST_BYTES_PER_TICK = 64 * 1024;

  final CompletableFuture<Boolean> done = new CompletableFuture<>();

  private final String id;
  private final Sensor sensor;
  private final Firmware firmware;
  private final Sampler sampler;
  private final DeviceRoute route;
  private final Impairments impairments;
  private final double samplesPerSecond;
  private final SplittableRandom random;
  private final Backoff backoff = new Backoff();
  private volatile DeviceRoute.@Nullable Wire wire;
  private long startNanos;
  private double lastHelloSeconds;
  private double lastBurstSeconds;
  private boolean started;
  private boolean finishing;

  SimulatedDevice(
      String id,
      Sensor sensor,
      Firmware firmware,
      DeviceRoute route,
      double speed,
      Impairments impairments) {
    this.id = id;
    this.sensor = sensor;
    this.firmware = firmware;
    this.sampler = new Sampler(sensor, firmware);
    this.route = route;
    this.impairments = impairments;
    this.samplesPerSecond = firmware.signal().rateHz() * speed * (1 + impairments.drift());
    this.random = new SplittableRandom(id.hashCode());
  }

  void place(Map<String, String> squares) {
    if (sensor instanceof PatientSensor worn) {
      worn.lend(squares.get(id));
    }
  }

  /** Connects. Sampling begins with the first link, and to fail at that is to fail for good. */
  void connect(Vertx vertx) {
    route
        .open(vertx, this::receive, () -> lost(vertx))
        .onSuccess(opened -> opened(opened, vertx))
        .onFailure(
            cause -> {
              if (started && !WebSocketRoute.isRefusal(cause)) {
                lost(vertx);
              } else {
                fail(cause);
              }
            });
  }

  /** Drops the link without a word, as a device does that is switched off. */
  void stop() {
    fail(new CancellationException(id + " was stopped"));
  }

  /** Call it once the event loop has stopped. */
  void closeSensor() {
    try {
      sensor.close();
    } catch (IOException e) {
      LOG.debug("Could not close the recording of {}", id, e);
    }
  }

  private void opened(DeviceRoute.Wire opened, Vertx vertx) {
    wire = opened;
    firmware.connected();
    if (!started) {
      started = true;
      startNanos = System.nanoTime();
      long packetMillis = (long) (1000 * firmware.samplesPerPacket() / samplesPerSecond);
      vertx.setPeriodic(
          Math.max(SHORTEST_TICK_MILLIS, Math.min(LONGEST_TICK_MILLIS, packetMillis)),
          timer -> {
            tick();
            if (done.isDone()) {
              vertx.cancelTimer(timer);
            }
          });
    }
  }

  private void lost(Vertx vertx) {
    if (!done.isDone() && !finishing) {
      if (wire != null) {
        LOG.debug("{} has lost its link, and is trying again", id);
      }
      wire = null;
      vertx.setTimer(backoff.nextMillis(), unused -> connect(vertx));
    }
  }

  private void receive(byte[] bytes) {
    try {
      firmware.received(bytes);
    } catch (Failure e) {
      fail(e);
    }
  }

  private void tick() {
    double seconds = (System.nanoTime() - startNanos) / NANOS_PER_SECOND;
    try {
      int taken = 0;
      while (taken < MOST_PACKETS_PER_TICK && sampler.takeBy(seconds * samplesPerSecond)) {
        taken++;
      }
    } catch (IOException | RuntimeException e) {
      fail(Failure.of("cannot play " + id + ": " + e.getMessage(), e));
    }
    DeviceRoute.Wire open = wire;
    if (open != null && !done.isDone() && !finishing) {
      send(open, seconds);
      if (firmware.isFinished()) {
        finishing = true;
        open.close().onComplete(unused -> done.complete(true));
      }
    }
  }

  private void send(DeviceRoute.Wire open, double seconds) {
    if (seconds - lastHelloSeconds >= 1) {
      lastHelloSeconds = seconds;
      firmware.everySecond();
    }
    if (open.isFull() || seconds - lastBurstSeconds < impairments.burstSeconds()) {
      return;
    }
    List<byte[]> packets = new ArrayList<>();
    for (int bytes = 0; bytes < MOST_BYTES_PER_TICK; ) {
      byte[] packet = firmware.poll();
      if (packet == null) {
        lastBurstSeconds = seconds;
        break;
      }
      bytes += packet.length;
      if (random.nextDouble() >= impairments.loss()) {
        packets.add(random.nextDouble() < impairments.damage() ? damaged(packet) : packet);
      }
    }
    if (!packets.isEmpty()) {
      open.send(packets);
    }
  }

  private byte[] damaged(byte[] packet) {
    byte[] copy = packet.clone();
    copy[random.nextInt(copy.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
    return copy;
  }

  private void fail(Throwable failure) {
    done.completeExceptionally(failure);
    DeviceRoute.Wire open = wire;
    if (open != null) {
      open.close();
    }
  }
}
