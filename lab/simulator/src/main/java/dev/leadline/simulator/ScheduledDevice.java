package dev.leadline.simulator;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.link.Backoff;
import dev.leadline.service.Failure;
import io.vertx.core.Vertx;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A device of a {@link ScheduledFleet}. Each of its frames has a time, fixed before it starts. */
public final class ScheduledDevice {
  private static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final int BATTERY_PERCENT = 80;

  final CompletableFuture<Boolean> done = new CompletableFuture<>();

  private final String streamId;
  private final int number;
  private final PrecomputedSignals signals;
  private final Firmware firmware;
  private final long startNanos;
  private final double frameNanos;
  private final long plannedEndIndex;
  private final Backoff backoff = new Backoff();
  private DeviceRoute.@Nullable Wire wire;
  private boolean connecting;
  private long connectAtNanos;
  private long helloAtNanos;
  private long frames;
  private long endIndex;
  private boolean ended;
  private long dueNanos;
  private volatile long taken;

  /** It ends by itself at {@code endIndex}. */
  ScheduledDevice(
      Hello hello,
      int number,
      PrecomputedSignals signals,
      double frameSeconds,
      long startNanos,
      long endIndex) {
    this.streamId = Hello.streamId(hello.stream());
    this.number = number;
    this.signals = signals;
    this.firmware = new FrameFirmware(hello, frameSeconds, FrameFirmware.WhenFull.DROP_OLDEST);
    this.frameNanos = firmware.samplesPerPacket() / hello.signal().rateHz() * NANOS_PER_SECOND;
    this.startNanos = startNanos;
    this.plannedEndIndex = endIndex;
    this.endIndex = endIndex;
    this.dueNanos = startNanos;
    this.connectAtNanos = startNanos;
    this.helloAtNanos = startNanos;
  }

  /** Returns whether a stream is this device's, and not that of an earlier run's under its id. */
  public boolean sends(String stream) {
    return stream.startsWith(streamId);
  }

  /** Returns its place in its fleet, from 0, which decides its signal. */
  public int number() {
    return number;
  }

  /** Returns how many samples of each channel it has taken. */
  public long samplesTaken() {
    return taken;
  }

  /** Returns how many samples of each channel are due to have been sent by a time. */
  public long samplesDueBy(long nanos) {
    long due = Math.max(0, (long) ((nanos - startNanos) / frameNanos));
    return (long) (due * firmware.samplesPerPacket());
  }

  /** Returns the time, by {@link System#nanoTime}, of the frame that brings a count of samples. */
  public long scheduledNanos(long samples) {
    return timeOf((long) Math.ceil(samples / firmware.samplesPerPacket()));
  }

  /** Returns the wall time of its last frame, if it ends by itself. */
  public Instant endsAt() {
    return Instant.now().plusNanos(scheduledNanos(plannedEndIndex) - System.nanoTime());
  }

  long dueNanos() {
    return dueNanos;
  }

  /** Ends the stream with the samples taken so far. */
  void end() {
    endIndex = taken;
  }

  /** Takes the frames that are due, whether or not there is a link, and sends what it can. */
  void tick(long nowNanos, Vertx vertx, DeviceRoute route) {
    while (timeOf(frames + 1) <= nowNanos) {
      take(Math.min(endIndex, (long) (++frames * firmware.samplesPerPacket())));
    }
    dueNanos = timeOf(frames + 1);
    DeviceRoute.Wire open = wire;
    if (open == null) {
      if (!connecting && nowNanos >= connectAtNanos) {
        connect(vertx, route);
      }
    } else if (firmware.isFinished()) {
      done.complete(true);
      open.close();
    } else if (!open.isFull()) {
      send(open, nowNanos);
    }
  }

  private long timeOf(long frame) {
    return startNanos + (long) (frame * frameNanos);
  }

  private void take(long upTo) {
    if (upTo > taken) {
      int length = (int) (upTo - taken);
      firmware.take(
          new Packet(taken, signals.counts(number, taken, length), length, 0, BATTERY_PERCENT));
      taken = upTo;
    }
    if (upTo == endIndex && !ended) {
      ended = true;
      firmware.end();
    }
  }

  private void send(DeviceRoute.Wire open, long nowNanos) {
    if (nowNanos >= helloAtNanos) {
      helloAtNanos = nowNanos + NANOS_PER_SECOND;
      firmware.everySecond();
    }
    List<byte[]> packets = new ArrayList<>(2);
    for (byte[] packet = firmware.poll(); packet != null; packet = firmware.poll()) {
      packets.add(packet);
    }
    if (!packets.isEmpty()) {
      open.send(packets);
    }
  }

  private void connect(Vertx vertx, DeviceRoute route) {
    connecting = true;
    route
        .open(vertx, this::receive, this::lost)
        .onFailure(unused -> lost())
        .onSuccess(
            opened -> {
              connecting = false;
              wire = opened;
              firmware.connected();
            });
  }

  private void lost() {
    connecting = false;
    wire = null;
    connectAtNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(backoff.nextMillis());
  }

  private void receive(byte[] bytes) {
    try {
      firmware.received(bytes);
    } catch (Failure e) {
      done.completeExceptionally(e);
    }
  }
}
