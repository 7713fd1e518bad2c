package dev.leadline.console.api;

import dev.leadline.console.api.SystemRoutes.StatusView;
import dev.leadline.console.live.LiveTrace;
import dev.leadline.console.live.Waveform;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.Ward;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.MeasurementRecord;
import io.vertx.core.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What one screen has been told, and so what it needs next: every patient and open alert, but
 * figures and waveforms only for those that it watches. One thread calls all but the listener's
 * methods.
 */
final class Viewer implements Ward.Listener {
  private static final int MOST_TILES = 200;
  private static final int MOST_WITH_ALL_LEADS = 4;
  private static final Duration STATUS_EVERY = Duration.ofMillis(500);

  /** One message. Lists hold only what changed since the last. */
  record Update(
      StatusView status,
      List<PatientView> patients,
      List<String> left,
      List<AlertView> alerts,
      List<Waveform> waves) {}

  private static final class Tile {
    final LiveTrace trace;
    final LiveTrace.Cursor cursor = new LiveTrace.Cursor();
    boolean allLeads;
    String lead = "";
    @Nullable MonitoredDevice shown;
    boolean shownCurrent;

    Tile(LiveTrace trace) {
      this.trace = trace;
    }
  }

  private final ConsoleParts station;
  private final Ward ward;
  private final Set<String> changedDevices = ConcurrentHashMap.newKeySet();
  private final Map<String, AlertRecord> changedAlerts = new ConcurrentHashMap<>();
  private final Map<String, Tile> tiles = new HashMap<>();
  private @Nullable StatusView told;

  Viewer(ConsoleParts station) {
    this.station = station;
    this.ward = station.ward();
  }

  void open() {
    ward.listen(this);
    ward.devices().forEach(device -> deviceChanged(device.id()));
  }

  void close() {
    ward.forget(this);
    tiles.keySet().forEach(station.traces()::release);
    tiles.clear();
  }

  @Override
  public void deviceChanged(String deviceId) {
    changedDevices.add(deviceId);
  }

  @Override
  public void alertChanged(AlertRecord alert) {
    changedAlerts.merge(alert.getId(), alert, Viewer::later);
  }

  /** Replaces the devices that are watched. */
  void watch(JsonFields request) {
    request.only("oneLead", "allLeads");
    List<String> allLeads = request.deviceIds("allLeads", MOST_WITH_ALL_LEADS);
    Set<String> wanted = new HashSet<>(request.deviceIds("oneLead", MOST_TILES));
    wanted.addAll(allLeads);
    for (String id : List.copyOf(tiles.keySet())) {
      if (!wanted.contains(id)) {
        tiles.remove(id);
        station.traces().release(id);
      }
    }
    for (String id : wanted) {
      tiles.computeIfAbsent(id, key -> new Tile(station.traces().watch(key))).allLeads =
          allLeads.contains(id);
    }
  }

  /** Returns the next message, unless there is no news and the last status is still fresh. */
  Optional<String> next() {
    StatusView status = StatusView.of(station);
    Map<String, PatientView> patients = new LinkedHashMap<>();
    List<String> left = new ArrayList<>();
    Set<String> changed = drain(changedDevices);
    for (String id : changed) {
      MonitoredDevice device = ward.device(id);
      if (device == null || !device.onWard()) {
        left.add(id);
      } else {
        patients.put(id, PatientView.brief(device));
      }
    }
    List<AlertView> alerts = alerts(changed);
    List<Waveform> waves = new ArrayList<>();
    tiles.forEach((id, tile) -> follow(ward.device(id), tile, status.at(), patients, waves));
    boolean quiet = patients.isEmpty() && left.isEmpty() && alerts.isEmpty() && waves.isEmpty();
    if (quiet && told != null && told.problem() == status.problem() && fresh(told, status)) {
      return Optional.empty();
    }
    told = status;
    return Optional.of(
        Json.encode(new Update(status, List.copyOf(patients.values()), left, alerts, waves)));
  }

  private static boolean fresh(StatusView before, StatusView now) {
    return Duration.between(before.at(), now.at()).abs().compareTo(STATUS_EVERY) < 0;
  }

  /** Whose an alert is changes with its device's wearer, so those are sent again too. */
  private List<AlertView> alerts(Set<String> devices) {
    if (told == null || !devices.isEmpty()) {
      for (AlertRecord alert : ward.alerts().open()) {
        MonitoredDevice wearer = ward.wearerOf(alert);
        if (told == null
            || devices.contains(alert.getDeviceId())
            || wearer == null
            || devices.contains(wearer.id())) {
          alertChanged(alert);
        }
      }
    }
    List<AlertView> alerts = new ArrayList<>();
    for (String id : List.copyOf(changedAlerts.keySet())) {
      AlertRecord alert = changedAlerts.remove(id);
      if (alert != null) {
        alerts.add(AlertView.of(alert, ward));
      }
    }
    return alerts;
  }

  @SuppressWarnings("ReferenceEquality") // A device is replaced whenever anything is heard of it.
  private static void follow(
      @Nullable MonitoredDevice device,
      Tile tile,
      Instant now,
      Map<String, PatientView> patients,
      List<Waveform> waves) {
    if (device == null || !device.onWard()) {
      return;
    }
    boolean current = PatientView.current(device, now);
    if (device != tile.shown || current != tile.shownCurrent || patients.containsKey(device.id())) {
      tile.shown = device;
      tile.shownCurrent = current;
      tile.lead = leadToShow(device.measurement(), tile.lead);
      patients.put(device.id(), PatientView.full(device, now));
    }
    tile.trace.keepTo(device.since());
    Waveform wave = tile.trace.read(tile.cursor, tile.allLeads ? null : tile.lead);
    if (wave != null) {
      waves.add(wave);
    }
  }

  /** A tile keeps its lead for as long as that is usable: a change of shape must be the heart's. */
  private static String leadToShow(@Nullable MeasurementRecord measurement, String shown) {
    if (measurement == null) {
      return shown;
    }
    List<String> usable =
        measurement.getLeads().stream()
            .filter(lead -> !lead.getGrade().equals("UNUSABLE"))
            .map(lead -> lead.getLead())
            .toList();
    return usable.isEmpty() || usable.contains(shown) ? shown : measurement.getBestLead();
  }

  private static Set<String> drain(Set<String> changed) {
    Set<String> drained = new HashSet<>(changed);
    drained.forEach(changed::remove);
    return drained;
  }

  private static AlertRecord later(AlertRecord one, AlertRecord other) {
    return other.getRevision() >= one.getRevision() ? other : one;
  }
}
