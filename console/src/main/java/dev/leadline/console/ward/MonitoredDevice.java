package dev.leadline.console.ward;

import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.CareState;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.schemas.avro.MeasurementRecord;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A device and its wearer, as last heard.
 *
 * @param revision grows with each assignment, and is the same on every console; 0 before the first
 * @param reading the latest measurement, left encoded because few of them are ever looked at
 */
public record MonitoredDevice(
    Assignment assignment,
    long revision,
    @Nullable DeviceStatus status,
    @Nullable ConsumerRecord<String, byte[]> reading) {

  /** Returns a device of which nothing has been heard. It is watched, with nobody admitted. */
  public static MonitoredDevice unheard(String id) {
    Assignment nobody =
        new Assignment(
            id,
            null,
            "",
            "",
            "",
            CareState.MONITORED,
            Map.of(),
            Instant.EPOCH,
            Instant.EPOCH,
            null,
            List.of());
    return new MonitoredDevice(nobody, 0, null, null);
  }

  public String id() {
    return assignment.getDeviceId();
  }

  public @Nullable String patientId() {
    return assignment.getPatientId();
  }

  /** Returns when the present wearer's time on the device began. */
  public Instant since() {
    return assignment.getSince();
  }

  public boolean connected() {
    return status != null && status.getConnected();
  }

  /** Returns whether it belongs on the ward: it was not discharged, or it still sends. */
  public boolean onWard() {
    return assignment.getState() != CareState.DISCHARGED || connected();
  }

  /** Returns the latest measurement, if it is of the present wearer. */
  public @Nullable MeasurementRecord measurement() {
    if (reading == null || reading.timestamp() < since().toEpochMilli()) {
      return null;
    }
    MeasurementRecord measurement = RecordDecoder.decode(Topics.MEASUREMENTS, reading);
    return measurement != null && Objects.equals(measurement.getPatientId(), patientId())
        ? measurement
        : null;
  }

  /** Returns whether the alert is about the present wearer, on this device or an earlier one. */
  public boolean owns(AlertRecord alert) {
    if (alert.getPatientId() != null) {
      return alert.getPatientId().equals(patientId());
    }
    return patientId() == null
        && alert.getDeviceId().equals(id())
        && (alert.getActive() || !alert.getRaisedAt().isBefore(since()));
  }
}
