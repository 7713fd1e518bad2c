package dev.leadline.simulator;

import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.interfaces.ObjectManager;
import org.freedesktop.dbus.interfaces.Properties.PropertiesChanged;
import org.freedesktop.dbus.types.Variant;

/**
 * org.bluez on a private dbus-daemon, with one adapter and one device. As in BlueZ, the device is
 * known only after a search, and has characteristics only while it is connected.
 */
public final class FakeBluez implements AutoCloseable {
  public static final String ADDRESS = "A0:9E:1A:12:34:56";

  private static final String ADAPTER = "/org/bluez/hci0";
  private static final String DEVICE = ADAPTER + "/dev_A0_9E_1A_12_34_56";
  private static final String CONFIG =
      """
      <busconfig>
        <listen>%s</listen>
        <auth>EXTERNAL</auth>
        <policy context="default">
          <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
        </policy>
      </busconfig>
      """;

  @DBusInterfaceName("org.bluez.Adapter1")
  public interface Adapter1 extends DBusInterface {
    void SetDiscoveryFilter(Map<String, Variant<?>> filter);

    void StartDiscovery();

    void StopDiscovery();
  }

  @DBusInterfaceName("org.bluez.Device1")
  public interface Device1 extends DBusInterface {
    void Connect();

    void Disconnect();
  }

  @DBusInterfaceName("org.bluez.GattCharacteristic1")
  public interface GattCharacteristic1 extends DBusInterface {
    void StartNotify();

    void WriteValue(byte[] value, Map<String, Variant<?>> options);
  }

  /** What was done to the device, in order. */
  final List<String> log = new CopyOnWriteArrayList<>();

  final List<byte[]> written = new CopyOnWriteArrayList<>();
  volatile boolean inRange = true;

  private final String busAddress;
  private final String name;
  private final List<String> uuids;
  private final Program daemon;
  private final DBusConnection bus;
  private final Set<String> notifying = ConcurrentHashMap.newKeySet();
  private volatile boolean discovered;
  private volatile boolean connected;

  /** {@code uuids} are the service's, and then its characteristics'. */
  FakeBluez(Path folder, String name, String... uuids) throws IOException, DBusException {
    this.name = name;
    this.uuids = List.of(uuids);
    Path socket = folder.resolve("bus");
    busAddress = "unix:path=" + socket;
    Path config = Files.writeString(folder.resolve("bus.conf"), CONFIG.formatted(busAddress));
    daemon =
        Program.start(
            List.of(Needs.program("dbus-daemon").toString(), "--nofork", "--config-file=" + config),
            socket);
    bus = DBusConnectionBuilder.forAddress(busAddress).withShared(false).build();
    bus.exportObject(new Root());
    bus.exportObject(new Radio());
    bus.exportObject(new Strap());
    for (String uuid : this.uuids.subList(1, uuids.length)) {
      bus.exportObject(new Value(uuid));
    }
    bus.requestBusName("org.bluez");
  }

  String busAddress() {
    return busAddress;
  }

  boolean isNotifying(String uuid) {
    return notifying.contains(uuid);
  }

  void notifyValue(String uuid, byte[] value) throws DBusException {
    if (isNotifying(uuid)) {
      changed(path(uuid), "org.bluez.GattCharacteristic1", "Value", value);
    }
  }

  void dropConnection() throws DBusException {
    connected = false;
    notifying.clear();
    changed(DEVICE, "org.bluez.Device1", "Connected", false);
  }

  @Override
  public void close() {
    bus.disconnect();
    daemon.close();
  }

  private void changed(String path, String type, String property, Object value)
      throws DBusException {
    bus.sendMessage(
        new PropertiesChanged(path, type, Map.of(property, new Variant<>(value)), List.of()));
  }

  private String path(String uuid) {
    return DEVICE + "/service0010/char001" + uuids.indexOf(uuid);
  }

  public final class Root implements ObjectManager {
    @Override
    public Map<DBusPath, Map<String, Map<String, Variant<?>>>> GetManagedObjects() {
      Map<DBusPath, Map<String, Map<String, Variant<?>>>> all = new HashMap<>();
      all.put(
          new DBusPath(ADAPTER),
          Map.of("org.bluez.Adapter1", Map.of("Powered", new Variant<>(true))));
      if (discovered) {
        Map<String, Variant<?>> device =
            Map.of(
                "Address", new Variant<>(ADDRESS),
                "Name", new Variant<>(name),
                "RSSI", new Variant<>((short) -58),
                "UUIDs", new Variant<>(uuids.subList(0, connected ? 1 : 0), "as"),
                "Connected", new Variant<>(connected),
                "ServicesResolved", new Variant<>(connected));
        all.put(new DBusPath(DEVICE), Map.of("org.bluez.Device1", device));
      }
      for (String uuid : uuids.subList(1, connected ? uuids.size() : 1)) {
        Map<String, Variant<?>> value =
            Map.of("UUID", new Variant<>(uuid), "Flags", new Variant<>(List.of("write"), "as"));
        all.put(new DBusPath(path(uuid)), Map.of("org.bluez.GattCharacteristic1", value));
      }
      return all;
    }

    @Override
    public String getObjectPath() {
      return "/";
    }
  }

  public final class Radio implements Adapter1 {
    @Override
    public void SetDiscoveryFilter(Map<String, Variant<?>> filter) {}

    @Override
    public void StartDiscovery() {
      log.add("search");
      discovered = true;
    }

    @Override
    public void StopDiscovery() {}

    @Override
    public String getObjectPath() {
      return ADAPTER;
    }
  }

  public final class Strap implements Device1 {
    @Override
    public void Connect() {
      if (!inRange) {
        log.add("out of range");
        throw new DBusExecutionException("le-connection-abort-by-local");
      }
      log.add("connect");
      connected = true;
    }

    @Override
    public void Disconnect() {
      if (connected) {
        log.add("disconnect");
      }
      connected = false;
      notifying.clear();
    }

    @Override
    public String getObjectPath() {
      return DEVICE;
    }
  }

  public final class Value implements GattCharacteristic1 {
    private final String uuid;

    Value(String uuid) {
      this.uuid = uuid;
    }

    @Override
    public void StartNotify() {
      log.add("subscribe " + uuid.substring(0, 8));
      notifying.add(uuid);
    }

    @Override
    public void WriteValue(byte[] value, Map<String, Variant<?>> options) {
      written.add(value);
      log.add("write " + uuid.substring(0, 8) + " " + HexFormat.of().formatHex(value));
    }

    @Override
    public String getObjectPath() {
      return path(uuid);
    }
  }
}
