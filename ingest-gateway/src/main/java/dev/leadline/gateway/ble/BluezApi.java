package dev.leadline.gateway.ble;

import java.util.Map;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.types.Variant;

/** The methods of BlueZ that are used. They are public only because dbus-java requires it. */
public final class BluezApi {
  static final String BUS_NAME = "org.bluez";
  static final String ADAPTER = "org.bluez.Adapter1";
  static final String DEVICE = "org.bluez.Device1";
  static final String CHARACTERISTIC = "org.bluez.GattCharacteristic1";

  private BluezApi() {}

  /** A radio of this machine. */
  @DBusInterfaceName(ADAPTER)
  public interface Adapter extends DBusInterface {
    @DBusMemberName("SetDiscoveryFilter")
    void setDiscoveryFilter(Map<String, Variant<?>> filter);

    @DBusMemberName("StartDiscovery")
    void startDiscovery();

    @DBusMemberName("StopDiscovery")
    void stopDiscovery();
  }

  /** A device that an adapter has seen. */
  @DBusInterfaceName(DEVICE)
  public interface Device extends DBusInterface {
    @DBusMemberName("Connect")
    void connect();

    @DBusMemberName("Disconnect")
    void disconnect();
  }

  /** A value of a connected device. Notifications come as changes of its Value property. */
  @DBusInterfaceName(CHARACTERISTIC)
  public interface Characteristic extends DBusInterface {
    @DBusMemberName("StartNotify")
    void startNotify();

    @DBusMemberName("WriteValue")
    void writeValue(byte[] value, Map<String, Variant<?>> options);
  }
}
