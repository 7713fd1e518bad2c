package dev.leadline.console.api;

import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.console.ward.Ward;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.AlertRecord;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An alert, as the API shows it.
 *
 * @param wearerDeviceId the device that the person concerned wears now; null if they have left
 */
record AlertView(
    String id,
    int revision,
    String deviceId,
    @Nullable String patientId,
    @Nullable String wearerDeviceId,
    String type,
    String priority,
    boolean technical,
    boolean active,
    boolean open,
    boolean escalated,
    boolean late,
    Instant onsetAt,
    Instant raisedAt,
    @Nullable Instant clearedAt,
    String message,
    Map<String, Double> values,
    Map<String, Double> limits,
    @Nullable Seen acknowledgement) {

  record Seen(String by, String note, Instant at) {}

  static AlertView of(AlertRecord alert, Ward ward) {
    MonitoredDevice wearer = ward.wearerOf(alert);
    Acknowledgement seen = alert.getAcknowledgement();
    return new AlertView(
        alert.getId(),
        alert.getRevision(),
        alert.getDeviceId(),
        alert.getPatientId(),
        wearer == null ? null : wearer.id(),
        alert.getType(),
        alert.getPriority().name(),
        alert.getTechnical(),
        alert.getActive(),
        alert.getOpen(),
        alert.getEscalated(),
        alert.getLate(),
        alert.getOnsetAt(),
        alert.getRaisedAt(),
        alert.getClearedAt(),
        alert.getMessage(),
        alert.getValues(),
        alert.getLimits(),
        seen == null ? null : new Seen(seen.getBy(), seen.getNote(), seen.getAt()));
  }
}
