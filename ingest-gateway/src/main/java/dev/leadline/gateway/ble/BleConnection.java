package dev.leadline.gateway.ble;

import dev.leadline.gateway.decode.DeviceProfile;
import dev.leadline.gateway.link.Port;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.types.Variant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connected and subscribed BLE device. Each read is one notification. */
public final class BleConnection implements Port {
  private static final Logger LOG = LoggerFactory.getLogger(BleConnection.class);
  private static final Duration SEARCH = Duration.ofSeconds(15);
  private static final Duration RESOLVE = Duration.ofSeconds(20);
  private static final int MOST_UNREAD = 16_384;

  /** What any BLE link can carry in one write. */
  private static final int WRITE_BYTES = 20;

  private final Bluez bluez;
  private final String address;
  private final BlockingQueue<byte[]> unread = new LinkedBlockingQueue<>(MOST_UNREAD);
  private final Set<String> subscribed = ConcurrentHashMap.newKeySet();
  private BluezApi.@Nullable Device device;
  private BluezApi.@Nullable Characteristic commands;
  private Map<String, Variant<?>> writeOptions = Map.of();
  private volatile boolean lost;

  private BleConnection(Bluez bluez, String address) {
    this.bluez = bluez;
    this.address = address;
  }

  /** Finds a device by its address, connects and subscribes. */
  public static Port open(String busAddress, String address, DeviceProfile.Gatt gatt)
      throws IOException, InterruptedException {
    BleConnection connection = new BleConnection(Bluez.connect(busAddress), address);
    boolean opened = false;
    try {
      connection.subscribe(connection.connect(), gatt);
      opened = true;
      return connection;
    } catch (DBusException | DBusExecutionException e) {
      throw Bluez.explain(e);
    } finally {
      if (!opened) {
        connection.close();
      }
    }
  }

  @Override
  public byte[] read() throws IOException, InterruptedException {
    byte[] value = unread.poll(READ_MILLIS, TimeUnit.MILLISECONDS);
    if (value == null && (lost || !bluez.isConnected()) && unread.isEmpty()) {
      throw new IOException("the connection was lost; check the battery and the distance");
    }
    return value == null ? new byte[0] : value;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    try {
      for (int at = 0; commands != null && at < bytes.length; at += WRITE_BYTES) {
        commands.writeValue(
            Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + WRITE_BYTES)), writeOptions);
      }
    } catch (DBusExecutionException e) {
      throw Bluez.explain(e);
    }
  }

  @Override
  public void close() {
    try (bluez) {
      if (device != null && bluez.isConnected()) {
        device.disconnect();
      }
    } catch (DBusExecutionException e) {
      LOG.debug("Could not disconnect {}", address, e);
    }
  }

  private BluezObject connect() throws IOException, DBusException, InterruptedException {
    Optional<BluezObject> known = find();
    BluezObject found =
        (known.isPresent() ? known : bluez.discover(SEARCH, this::find))
            .orElseThrow(
                () ->
                    new IOException(
                        "it was not found; wear it or switch it on, and bring it near"));
    bluez.watch(change -> changed(change, found.path()));
    device = bluez.remote(found, BluezApi.Device.class);
    if (!found.isTrue("Connected")) {
      device.connect();
    }
    return Bluez.await(RESOLVE, () -> find().filter(now -> now.isTrue("ServicesResolved")))
        .orElseThrow(() -> new IOException("it did not list its services; bring it nearer"));
  }

  private Optional<BluezObject> find() {
    return bluez.all(BluezApi.DEVICE).stream()
        .filter(candidate -> candidate.text("Address").equalsIgnoreCase(address))
        .findFirst();
  }

  private void subscribe(BluezObject connected, DeviceProfile.Gatt gatt)
      throws IOException, DBusException {
    BluezObject target = characteristic(connected, gatt.commands());
    commands = bluez.remote(target, BluezApi.Characteristic.class);
    String type = target.texts("Flags").contains("write") ? "request" : "command";
    writeOptions = Map.of("type", new Variant<>(type));
    for (String uuid : gatt.notifying()) {
      BluezObject notifying = characteristic(connected, uuid);
      subscribed.add(notifying.path());
      bluez.remote(notifying, BluezApi.Characteristic.class).startNotify();
    }
  }

  private BluezObject characteristic(BluezObject connected, String uuid) throws IOException {
    return bluez.all(BluezApi.CHARACTERISTIC).stream()
        .filter(one -> one.path().startsWith(connected.path() + "/"))
        .filter(one -> one.text("UUID").equalsIgnoreCase(uuid))
        .findFirst()
        .orElseThrow(
            () ->
                new IOException("it has no characteristic " + uuid + "; check the kind of device"));
  }

  /** Runs on D-Bus's signal thread, which must never wait. A dropped value shows as a gap. */
  private void changed(BluezObject change, String devicePath) {
    byte[] value = change.bytes("Value");
    if (subscribed.contains(change.path()) && value.length > 0 && !unread.offer(value)) {
      LOG.debug("Dropped a notification of {}", address);
    } else if (change.path().equals(devicePath) && change.text("Connected").equals("false")) {
      lost = true;
    }
  }
}
