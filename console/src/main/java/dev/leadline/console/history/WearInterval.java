package dev.leadline.console.history;

import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.schemas.avro.Stay;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The times of receipt between which a device's records are one wearer's.
 *
 * @param until null while they are still coming
 */
record WearInterval(String deviceId, Instant since, @Nullable Instant until) {
  /** How long after a device's last frame its last records may be stamped. */
  private static final Duration LAST_RECORDS = Duration.ofSeconds(2);

  /** Returns all of a wearer's, the oldest first. */
  static List<WearInterval> all(MonitoredDevice device) {
    return between(device, Instant.MIN, Instant.MAX);
  }

  /**
   * Returns those that reach into a time. The present one is always among them, since a fast replay
   * or a backlog parts its signal's time from the time of receipt.
   */
  static List<WearInterval> between(MonitoredDevice device, Instant from, Instant to) {
    List<WearInterval> intervals = new ArrayList<>();
    for (Stay stay : device.assignment().getEarlier()) {
      if (stay.getUntil().isAfter(from) && stay.getSince().isBefore(to)) {
        intervals.add(new WearInterval(stay.getDeviceId(), stay.getSince(), stay.getUntil()));
      }
    }
    DeviceStatus status = device.status();
    Instant until =
        status == null || status.getConnected() ? null : status.getAt().plus(LAST_RECORDS);
    intervals.add(new WearInterval(device.id(), device.since(), until));
    return intervals;
  }
}
