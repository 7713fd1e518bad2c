package dev.leadline.console.ward;

import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.DeviceStatus;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Every device and alert that this console knows of. Any thread may use it. */
public final class Ward {
  /** Hears of changes on the thread that made them, so it must only take note. */
  public interface Listener {
    /** A device appeared, connected or disconnected, or its assignment changed. */
    void deviceChanged(String deviceId);

    /** An alert has a new revision. */
    void alertChanged(AlertRecord alert);
  }

  private final Map<String, MonitoredDevice> devices = new ConcurrentHashMap<>();
  private final Map<String, String> deviceByPatient = new ConcurrentHashMap<>();
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();
  private final AlertIndex alerts;

  /** Makes an empty ward that will remember every open alert, and so many closed ones. */
  public Ward(int closedAlertsKept) {
    alerts = new AlertIndex(closedAlertsKept, a -> listeners.forEach(l -> l.alertChanged(a)));
  }

  public AlertIndex alerts() {
    return alerts;
  }

  public Collection<MonitoredDevice> devices() {
    return devices.values();
  }

  public @Nullable MonitoredDevice device(String id) {
    return devices.get(id);
  }

  /** Returns the device to which a patient is admitted, if any. */
  public @Nullable MonitoredDevice deviceOf(String patientId) {
    String id = deviceByPatient.get(patientId);
    return id == null ? null : devices.get(id);
  }

  /** Returns the device of the person whom an alert is about, unless they have left. */
  public @Nullable MonitoredDevice wearerOf(AlertRecord alert) {
    MonitoredDevice device =
        alert.getPatientId() == null ? device(alert.getDeviceId()) : deviceOf(alert.getPatientId());
    return device != null && device.owns(alert) ? device : null;
  }

  public void listen(Listener listener) {
    listeners.add(listener);
  }

  public void forget(Listener listener) {
    listeners.remove(listener);
  }

  /** Takes the assignment at an offset of its topic, unless a later one is known. */
  synchronized void assign(Assignment assignment, long offset) {
    MonitoredDevice before = known(assignment.getDeviceId());
    if (offset < before.revision()) {
      return;
    }
    if (before.patientId() != null) {
      deviceByPatient.remove(before.patientId(), before.id());
    }
    if (assignment.getPatientId() != null) {
      deviceByPatient.put(assignment.getPatientId(), before.id());
    }
    put(new MonitoredDevice(assignment, offset + 1, before.status(), before.reading()), true);
  }

  /** Takes a status. An {@code older} one counts only if there is none yet. */
  synchronized void report(DeviceStatus status, boolean older) {
    MonitoredDevice before = known(status.getDeviceId());
    if (!older || before.status() == null) {
      put(
          new MonitoredDevice(before.assignment(), before.revision(), status, before.reading()),
          before.status() == null || before.connected() != status.getConnected());
    }
  }

  synchronized void measure(ConsumerRecord<String, byte[]> reading) {
    MonitoredDevice before = known(reading.key());
    put(
        new MonitoredDevice(before.assignment(), before.revision(), before.status(), reading),
        false);
  }

  /** Makes sure that the device has a place on the ward, whatever else is heard of it. */
  synchronized void notice(String deviceId) {
    put(known(deviceId), false);
  }

  private MonitoredDevice known(String id) {
    MonitoredDevice device = devices.get(id);
    return device == null ? MonitoredDevice.unheard(id) : device;
  }

  private void put(MonitoredDevice device, boolean changed) {
    if (devices.put(device.id(), device) == null || changed) {
      listeners.forEach(listener -> listener.deviceChanged(device.id()));
    }
  }
}
