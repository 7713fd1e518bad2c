package dev.leadline.console.api;

import dev.leadline.console.history.Trend;
import dev.leadline.console.ward.MonitoredDevice;
import dev.leadline.schemas.Discharge;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.CareState;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.schemas.avro.LeadRecord;
import dev.leadline.schemas.avro.MeasurementRecord;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A device's wearer, as the API shows them. */
record PatientView(
    String deviceId,
    @Nullable String patientId,
    String name,
    String ward,
    String bed,
    boolean standby,
    boolean discharged,
    @Nullable Instant alertsOffUntil,
    boolean connected,
    @Nullable Integer batteryPercent,
    @Nullable Instant since,
    long revision,
    @Nullable Vitals vitals) {

  /** Measurements come every 5 s, so figures this old no longer describe the wearer. */
  private static final Duration STALE_AFTER = Duration.ofSeconds(12);

  /** The latest figures, with those of the best lead. */
  record Vitals(
      Instant at,
      boolean current,
      @Nullable Float heartRateBpm,
      String rhythm,
      @Nullable Float afBurdenPercent,
      @Nullable Float sdnnMs,
      @Nullable Float rmssdMs,
      String bestLead,
      @Nullable String quality,
      @Nullable String qualityCause,
      @Nullable Float snr,
      @Nullable Float cleanupSnrDb) {}

  /** Returns who and where they are, without the cost of their figures. */
  static PatientView brief(MonitoredDevice device) {
    return of(device, null);
  }

  static PatientView full(MonitoredDevice device, Instant now) {
    MeasurementRecord latest = device.measurement();
    if (latest == null) {
      return brief(device);
    }
    LeadRecord best = Trend.bestLead(latest);
    return of(
        device,
        new Vitals(
            latest.getAt(),
            current(device, now),
            latest.getHeartRateBpm(),
            latest.getRhythm(),
            latest.getAfBurdenPercent(),
            latest.getHrv().getSdnnMs(),
            latest.getHrv().getRmssdMs(),
            latest.getBestLead(),
            best == null ? null : best.getGrade(),
            best == null ? null : best.getCause(),
            best == null ? null : best.getFrameSnr(),
            best == null ? null : best.getCleanupSnrDb()));
  }

  static boolean current(MonitoredDevice device, Instant now) {
    return device.reading() != null
        && now.toEpochMilli() - device.reading().timestamp() < STALE_AFTER.toMillis();
  }

  private static PatientView of(MonitoredDevice device, @Nullable Vitals vitals) {
    Assignment assignment = device.assignment();
    DeviceStatus status = device.status();
    boolean discharged = assignment.getState() == CareState.DISCHARGED;
    return new PatientView(
        device.id(),
        device.patientId(),
        assignment.getName(),
        assignment.getWard(),
        assignment.getBed(),
        assignment.getState() == CareState.STANDBY,
        discharged,
        discharged ? assignment.getAt().plus(Discharge.PAUSE) : null,
        device.connected(),
        status == null ? null : status.getBatteryPercent(),
        device.since().equals(Instant.EPOCH) ? null : device.since(),
        device.revision(),
        vitals);
  }
}
