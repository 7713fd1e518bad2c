package dev.leadline.simulator;

import dev.leadline.ecg.Engine;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.recordings.EcgStream;
import dev.leadline.service.Failure;
import dev.leadline.service.Service;
import dev.leadline.simulator.Simulation.Impairments;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.net.InetSocketAddress;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Devices that send real bytes to a gateway, all from one thread of their own. */
public final class Fleet implements Service {
  private static final double REPLAY_PACKET_SECONDS = 0.1;
  private static final int LONGEST_DEVICE_ID = 64;
  private static final int LONGEST_CHANNEL_NAME = 40;

  private final Vertx vertx = oneLoop();
  private final List<SimulatedDevice> devices;
  private final Map<String, String> streamIds;
  private final CompletableFuture<Void> done;

  private Fleet(List<SimulatedDevice> devices, Map<String, String> streamIds) {
    this.devices = devices;
    this.streamIds = Collections.unmodifiableMap(streamIds);
    done =
        CompletableFuture.allOf(
            devices.stream()
                .map(device -> device.done.whenComplete((ended, cause) -> failEarly(cause)))
                .toArray(CompletableFuture<?>[]::new));
    vertx.runOnContext(unused -> devices.forEach(device -> device.connect(vertx)));
  }

  /**
   * Plays each recording as a device with an exact clock. Nothing is dropped: a replay waits for a
   * gateway that is slow or gone.
   */
  public static Fleet replay(List<Replay> recordings, InetSocketAddress gateway, double speed) {
    return replay(recordings, new Destination.Gateway(gateway), speed);
  }

  /** The same, toward a gateway that may need tokens or TLS. */
  public static Fleet replay(List<Replay> recordings, Destination.Gateway gateway, double speed) {
    DeviceRoute route = new TcpRoute(gateway);
    List<SimulatedDevice> devices = new ArrayList<>();
    Map<String, String> streamIds = new LinkedHashMap<>();
    for (Replay replay : recordings) {
      Hello hello = helloFor(replay).withToken(gateway.token(replay.deviceId()));
      if (streamIds.put(replay.deviceId(), Hello.streamId(hello.stream())) != null) {
        throw Failure.usage(
            "two recordings would play as " + replay.deviceId() + "; rename one of them");
      }
      Firmware firmware =
          new FrameFirmware(hello, REPLAY_PACKET_SECONDS, FrameFirmware.WhenFull.WAIT);
      Sensor sensor = new RecordedSensor(replay.stream());
      devices.add(
          new SimulatedDevice(replay.deviceId(), sensor, firmware, route, speed, Impairments.NONE));
    }
    return new Fleet(devices, streamIds);
  }

  /** Plays the demo's ward of armbands and WFEES patches, without end. */
  public static Fleet ward(Destination.Gateway gateway, double speed) {
    return simulate(
        new Simulation(
            Simulation.WARD,
            Simulation.WARD_BEDS,
            "bed",
            Double.POSITIVE_INFINITY,
            speed,
            Impairments.NONE,
            true),
        gateway);
  }

  /** Plays made-up patients. Their devices sample on schedule, whether or not anyone keeps up. */
  public static Fleet simulate(Simulation simulation, Destination to) {
    if (simulation.devices() > 1 && !(to instanceof Destination.Gateway)) {
      throw Failure.usage("a serial or listening port carries one device; use --gateway for more");
    }
    DeviceRoute direct = routeTo(to);
    List<SimulatedDevice> devices = new ArrayList<>();
    Map<String, String> streamIds = new LinkedHashMap<>();
    for (int device = 0; device < simulation.devices(); device++) {
      devices.add(simulation.device(device, to, direct, streamIds));
    }
    return new Fleet(devices, streamIds);
  }

  /** Returns a valid device id that resembles a name, and is the name if that is valid. */
  public static String deviceIdFor(String name) {
    String id =
        Normalizer.normalize(name, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^A-Za-z0-9._-]+", "-")
            .replaceFirst("^[._-]+", "");
    if (id.isEmpty()) {
      return "device-" + Integer.toHexString(name.hashCode());
    }
    if (id.length() <= LONGEST_DEVICE_ID) {
      return id;
    }
    String tail = "-" + Integer.toHexString(name.hashCode());
    return id.substring(0, LONGEST_DEVICE_ID - tail.length()) + tail;
  }

  /** Returns, by device id, the stream ids that the topics will show for Leadline's frame. */
  public Map<String, String> streamIds() {
    return streamIds;
  }

  /**
   * Moves WFEES modules, by device id, to squares such as "front-9" of one volunteer on the torso
   * model. All others go back to their own patients.
   */
  public void place(Map<String, String> squares) {
    devices.forEach(device -> device.place(squares));
  }

  /** Completes when all is sent, ended and acknowledged, or fails with the first cause. */
  public CompletableFuture<Void> done() {
    return done;
  }

  @Override
  public void close() {
    devices.forEach(SimulatedDevice::stop);
    vertx.close().await();
    devices.forEach(SimulatedDevice::closeSensor);
  }

  static Vertx oneLoop() {
    return Vertx.vertx(
        new VertxOptions()
            .setEventLoopPoolSize(1)
            // Recordings are read on this loop, which delays nobody but their own devices.
            .setMaxEventLoopExecuteTime(TimeUnit.MINUTES.toNanos(5))
            .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
  }

  /** Returns the hello of a new stream, whose clock is exact from now on or is left to drift. */
  static Hello newStream(String deviceId, Signal signal, int bits, boolean resends, boolean exact) {
    long start = exact ? TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis()) : 0;
    long stream = ThreadLocalRandom.current().nextLong();
    return new Hello(deviceId, signal, bits, stream, resends, start, 0, 0);
  }

  private void failEarly(@Nullable Throwable cause) {
    if (cause != null) {
      done.completeExceptionally(cause);
    }
  }

  private static DeviceRoute routeTo(Destination to) {
    if (to instanceof Destination.Gateway gateway) {
      return new TcpRoute(gateway);
    }
    return to instanceof Destination.Serial serial
        ? new SerialRoute(serial.path())
        : new ListeningRoute(((Destination.Listening) to).port());
  }

  private static Hello helloFor(Replay replay) {
    EcgStream stream = replay.stream();
    List<String> names = new ArrayList<>();
    for (String name : stream.channels()) {
      // The hello has to fit in one frame.
      names.add(
          name.length() <= LONGEST_CHANNEL_NAME
              ? name
              : name.substring(0, LONGEST_CHANNEL_NAME) + " " + (names.size() + 1));
    }
    try {
      Signal signal =
          Signal.of(stream.profile(), stream.rateHz(), names, Engine.RESOLUTION_MICROVOLTS);
      return newStream(replay.deviceId(), signal, Integer.SIZE, true, true);
    } catch (IllegalArgumentException e) {
      throw Failure.usage("cannot play " + stream.name() + ": " + e.getMessage());
    }
  }

  /** A recording, and the device that plays it. The fleet closes the stream. */
  public record Replay(String deviceId, EcgStream stream) {}
}
