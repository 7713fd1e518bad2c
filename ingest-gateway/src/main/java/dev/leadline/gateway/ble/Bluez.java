package dev.leadline.gateway.ble;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.interfaces.ObjectManager;
import org.freedesktop.dbus.interfaces.Properties.PropertiesChanged;
import org.freedesktop.dbus.types.Variant;

/** One connection to BlueZ. Its methods block, and their errors name cause and remedy. */
public final class Bluez implements AutoCloseable {
  private static final long POLL_MILLIS = 200;

  /** A device in range. Its signal strength in dBm is empty if BlueZ only remembers it. */
  public record Nearby(String address, String name, String strength, List<String> services) {}

  private final DBusConnection bus;
  private final ObjectManager objects;

  private Bluez(DBusConnection bus) throws DBusException {
    this.bus = bus;
    this.objects = bus.getRemoteObject(BluezApi.BUS_NAME, "/", ObjectManager.class);
  }

  /** Connects through the bus at a D-Bus address, or the system bus if that is empty. */
  public static Bluez connect(String busAddress) throws IOException {
    try {
      DBusConnectionBuilder builder =
          busAddress.isEmpty()
              ? DBusConnectionBuilder.forSystemBus()
              : DBusConnectionBuilder.forAddress(busAddress);
      // Notifications stay in order only on one thread.
      builder.withShared(false).receivingThreadConfig().withSignalThreadCount(1);
      builder.transportConfig().withTimeout(0);
      return new Bluez(builder.build());
    } catch (DBusException | RuntimeException | LinkageError e) {
      throw new IOException(
          "D-Bus does not answer (%s); BLE needs Linux with BlueZ, so elsewhere use the relay page"
              .formatted(e.getMessage()),
          e);
    }
  }

  /** Searches for some time, and returns what BlueZ then knows of. */
  public List<Nearby> scan(Duration time) throws IOException, InterruptedException {
    try {
      List<BluezObject> found = new ArrayList<>();
      // Signal strengths are forgotten when the search stops.
      discover(
          time,
          () -> {
            found.clear();
            found.addAll(all(BluezApi.DEVICE));
            return Optional.empty();
          });
      return found.stream()
          .map(d -> new Nearby(d.text("Address"), d.text("Name"), d.text("RSSI"), d.texts("UUIDs")))
          .toList();
    } catch (DBusException | DBusExecutionException e) {
      throw explain(e);
    }
  }

  @Override
  public void close() {
    bus.disconnect();
  }

  /** Returns the objects that have an interface, in order of path. */
  List<BluezObject> all(String interfaceName) {
    List<BluezObject> matching = new ArrayList<>();
    objects.GetManagedObjects()
        .forEach(
            (path, interfaces) -> {
              Map<String, Variant<?>> properties = interfaces.get(interfaceName);
              if (properties != null) {
                matching.add(new BluezObject(path.getPath(), properties));
              }
            });
    matching.sort(Comparator.comparing(BluezObject::path));
    return matching;
  }

  <I extends DBusInterface> I remote(BluezObject object, Class<I> type) throws DBusException {
    return bus.getRemoteObject(BluezApi.BUS_NAME, object.path(), type);
  }

  /** Passes on each change that BlueZ itself announces, with only the changed properties. */
  void watch(Consumer<BluezObject> changes) throws DBusException {
    bus.addSigHandler(
        PropertiesChanged.class,
        bus.getDBusOwnerName(BluezApi.BUS_NAME),
        signal -> changes.accept(new BluezObject(signal.getPath(), signal.getPropertiesChanged())));
  }

  boolean isConnected() {
    return bus.isConnected();
  }

  /** Searches the air until something is found, or the time is up. */
  Optional<BluezObject> discover(Duration time, Supplier<Optional<BluezObject>> wanted)
      throws IOException, DBusException, InterruptedException {
    BluezObject powered =
        all(BluezApi.ADAPTER).stream()
            .filter(adapter -> adapter.isTrue("Powered"))
            .findFirst()
            .orElseThrow(
                () -> new IOException("no Bluetooth adapter is on; try 'bluetoothctl power on'"));
    BluezApi.Adapter adapter = remote(powered, BluezApi.Adapter.class);
    adapter.setDiscoveryFilter(Map.of("Transport", new Variant<>("le")));
    adapter.startDiscovery();
    // If this is cut short, BlueZ ends the search when the connection closes.
    Optional<BluezObject> found = await(time, wanted);
    adapter.stopDiscovery();
    return found;
  }

  static Optional<BluezObject> await(Duration time, Supplier<Optional<BluezObject>> wanted)
      throws InterruptedException {
    long start = System.nanoTime();
    Optional<BluezObject> found = wanted.get();
    while (found.isEmpty() && System.nanoTime() - start < time.toNanos()) {
      Thread.sleep(POLL_MILLIS);
      found = wanted.get();
    }
    return found;
  }

  static IOException explain(Exception cause) {
    String text = String.valueOf(cause.getMessage());
    String remedy = "check that the device is on, in range, and not connected to a phone";
    if (text.contains(BluezApi.BUS_NAME)) {
      remedy = "start BlueZ, as with 'systemctl start bluetooth'";
    } else if (text.matches("(?is).*(not paired|authori[sz]|authenticat|0x05).*")) {
      remedy = "pair it first, with 'bluetoothctl pair ADDRESS'";
    }
    return new IOException("BlueZ says '%s'; %s".formatted(text, remedy), cause);
  }
}
