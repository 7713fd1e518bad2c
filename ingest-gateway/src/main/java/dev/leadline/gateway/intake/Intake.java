package dev.leadline.gateway.intake;

import dev.leadline.gateway.decode.Fault;
import dev.leadline.gateway.frame.Frame;
import dev.leadline.gateway.spool.Entry;
import dev.leadline.gateway.spool.Spool;
import dev.leadline.schemas.avro.DeviceStatus;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All links and devices of one gateway. */
public final class Intake {
  /** How often {@link #tick()} must be called. */
  public static final long TICK_MILLIS = 50;

  private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
  private static final int TICKS_PER_PULSE = 10;

  /** More than this are visited only for a pulse, since the visits would rival their frames. */
  private static final int MANY_DEVICES = 250;

  /** A link that has been quiet for this long gives its device id up to a newer one. */
  private static final long TAKEOVER_MICROS = 2_500_000;

  /** Ticks further apart than this mean that the gateway itself was not listening. */
  private static final long STALL_MICROS = 1_000_000;

  private static final long FORGET_MICROS = TimeUnit.HOURS.toMicros(1);
  private static final double RESUME_SHARE = 0.9;

  /** What one gateway, and each of its links, may take. */
  public record Limits(int devices, int bytesPerSecond, int idleSeconds) {}

  final SpoolWriter writer;
  private final Spool spool;
  private final Limits limits;
  private final Faults faults;
  private final Consumer<DeviceStatus> statuses;
  private final Map<String, StreamPosition> beforeRestart;
  private final Set<Connection> connections = new HashSet<>();
  private final Map<String, DeviceState> devices = new HashMap<>();

  /** The links that have not yet shown whose they are, the oldest first. */
  private final Set<Connection> strangers = new LinkedHashSet<>();

  private Supplier<DeviceAccess> admissions = () -> DeviceAccess.OPEN;
  private DeviceAccess reviewed = DeviceAccess.OPEN;
  private volatile @Nullable String pushBack;
  private volatile int connectedDevices;
  private long listeningSinceMicros;
  private long lastTickMicros;
  private long ticks;
  private boolean closed;

  /** {@code beforeRestart} says, by device id, how far streams had come in the spool. */
  public Intake(
      String gatewayId,
      Spool spool,
      Map<String, StreamPosition> beforeRestart,
      Consumer<DeviceStatus> statuses,
      Limits limits,
      InstantSource clock,
      MeterRegistry meters) {
    this.spool = spool;
    this.beforeRestart = new HashMap<>(beforeRestart);
    this.statuses = statuses;
    this.limits = limits;
    writer = new SpoolWriter(gatewayId, spool, clock, meters);
    faults = new Faults(meters);
    listeningSinceMicros = writer.nowMicros();
    lastTickMicros = listeningSinceMicros;
    Gauge.builder("leadline.gateway.devices", () -> connectedDevices).register(meters);
    Gauge.builder("leadline.gateway.spool.bytes", spool::backlogBytes).register(meters);
    Gauge.builder("leadline.gateway.pushing.back", () -> isPushingBack() ? 1 : 0).register(meters);
  }

  /** Has tokens checked from now on. Open links are checked again whenever the answer changes. */
  public void admitBy(Supplier<DeviceAccess> current) {
    admissions = current;
  }

  public DeviceAccess admission() {
    return admissions.get();
  }

  /** Starts reading a link. The caller passes on its bytes, and says when it has closed. */
  public Connection open(Link link, Source source) {
    Connection connection = new Connection(this, link, source, writer.nowMicros());
    connections.add(connection);
    if (!source.configured()) {
      strangers.add(connection);
    }
    if (closed) {
      connection.close();
    } else if (connections.size() > limits.devices()) {
      // Links without a token must not be able to crowd out those with one.
      boolean makeRoom = !admission().isOpen() && !strangers.isEmpty();
      refuseAsFull(makeRoom ? strangers.iterator().next() : connection);
    }
    return connection;
  }

  public Faults faults() {
    return faults;
  }

  public Limits limits() {
    return limits;
  }

  /** Returns why devices are being pushed back on, if they are. Any thread may ask. */
  public Optional<String> pushBack() {
    return Optional.ofNullable(pushBack);
  }

  /** Cuts overdue blocks, acknowledges, closes idle links, and sends the pulse. */
  public void tick() {
    long now = writer.nowMicros();
    if (isPushingBack() || Math.abs(now - lastTickMicros) > STALL_MICROS) {
      listeningSinceMicros = now;
      connections.forEach(connection -> connection.excuse(now));
    }
    lastTickMicros = now;
    checkSpool();
    reviewTokens();
    boolean pulseDue = ticks++ % TICKS_PER_PULSE == 0;
    if (!pulseDue && devices.size() > MANY_DEVICES) {
      return;
    }
    List.copyOf(connections).forEach(connection -> connection.tick(now));
    long upTo = tickDevices(now);
    if (pulseDue && !isPushingBack()) {
      writer.pulse(upTo, listeningSinceMicros);
    }
  }

  /** Closes every link, and spools all that is held. */
  public void close() {
    closed = true;
    List.copyOf(connections).forEach(Connection::close);
    devices.values().forEach(DeviceState::flush);
    tickDevices(writer.nowMicros());
  }

  boolean isPushingBack() {
    return pushBack != null;
  }

  void closed(Connection connection) {
    connections.remove(connection);
    strangers.remove(connection);
  }

  /** Gives a device id to a connection, or refuses the connection and returns null. */
  @Nullable DeviceState claim(String deviceId, Connection connection, long nowMicros) {
    strangers.remove(connection);
    DeviceState device = devices.get(deviceId);
    if (device == null) {
      return admit(deviceId, connection);
    }
    Connection holder = device.connection();
    if (holder.isUp() && nowMicros - holder.quietSinceMicros() < TAKEOVER_MICROS) {
      connection.refuse(
          Frame.Refusal.ID_IN_USE,
          Fault.DUPLICATE_ID,
          "%s is already sending on %s; give each device an id of its own"
              .formatted(deviceId, holder.linkName()));
      return null;
    }
    holder.close();
    device.moveTo(connection);
    return device;
  }

  private @Nullable DeviceState admit(String deviceId, Connection connection) {
    if (devices.size() >= limits.devices()) {
      List<DeviceState> gone =
          devices.values().stream().filter(d -> !d.connection().isUp()).toList();
      gone.forEach(DeviceState::flush);
      gone.forEach(device -> device.connection().close());
      gone.forEach(device -> devices.remove(device.id));
    }
    DeviceState device =
        new DeviceState(
            deviceId, connection, beforeRestart.remove(deviceId), writer, faults, statuses);
    devices.put(deviceId, device);
    LOG.debug("{} is on {}", deviceId, connection.linkName());
    return device;
  }

  private void refuseAsFull(Connection connection) {
    connection.refuse(
        Frame.Refusal.FULL,
        Fault.TOO_MANY,
        "the gateway has its %d devices; raise gateway.max_devices, or add a gateway"
            .formatted(limits.devices()));
  }

  private long tickDevices(long now) {
    long upTo = now;
    int connected = 0;
    for (Iterator<DeviceState> all = devices.values().iterator(); all.hasNext(); ) {
      DeviceState device = all.next();
      upTo = Math.min(upTo, device.tick(now));
      if (device.connection().isUp()) {
        connected++;
      } else if (now - device.connection().quietSinceMicros() > FORGET_MICROS) {
        all.remove();
      }
    }
    connectedDevices = connected;
    return upTo;
  }

  private void reviewTokens() {
    DeviceAccess current = admission();
    if (!current.equals(reviewed)) {
      List.copyOf(connections).forEach(connection -> connection.review(current));
    }
    reviewed = current;
  }

  private void checkSpool() {
    String reason = spool.full(isPushingBack() ? RESUME_SHARE : 1).orElse(null);
    if (reason != null && !isPushingBack()) {
      LOG.warn("Pushing back on devices, since {}; what they cannot hold will be a gap", reason);
    } else if (reason == null && isPushingBack()) {
      LOG.info("Reading from devices again");
    }
    pushBack = reason;
  }

  /** How far a device's stream has come. */
  public record StreamPosition(String streamId, long endIndex, boolean ended) {
    /** Returns how far a block in the spool had brought its stream. */
    public static StreamPosition of(Entry block) {
      return new StreamPosition(
          block.streamId(), block.endIndex(), block.kind() == Entry.Kind.LAST_BLOCK);
    }
  }
}
