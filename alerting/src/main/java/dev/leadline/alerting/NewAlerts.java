package dev.leadline.alerting;

import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.schemas.avro.AlertChange;
import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.Strip;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes an alert's first record. */
final class NewAlerts {
  /** An alert raised longer than this after its signal was recorded is marked late. */
  private static final Duration LATE_AFTER = Duration.ofSeconds(10);

  /** Whom an alert is about. Each part is empty where there is none. */
  record Subject(String deviceId, String streamId, String patientId) {}

  private NewAlerts() {}

  static AlertRecord forEpisode(
      Episode episode, Subject subject, SignalClock clock, Instant now, @Nullable Strip strip) {
    Instant seenAt = clock.at(episode.raisedSeconds());
    return raised(episode.type(), subject, clock.indexAt(episode.onsetSeconds()), now)
        .setPriority(priorityOf(episode))
        .setLate(seenAt.plus(LATE_AFTER).isBefore(now))
        .setOnsetSeconds(episode.onsetSeconds())
        .setRaisedSeconds(episode.raisedSeconds())
        .setOnsetAt(clock.at(episode.onsetSeconds()))
        .setMessage(episode.evidence().message())
        .setValues(new TreeMap<>(episode.evidence().values()))
        .setLimits(new TreeMap<>(episode.evidence().limits()))
        .setStrip(strip)
        .build();
  }

  static AlertPriority priorityOf(Episode episode) {
    return AlertPriority.valueOf(episode.priority().name());
  }

  static AlertRecord byWallClock(
      AlertType type,
      Subject subject,
      Instant onset,
      Instant now,
      String message,
      Map<String, Double> values,
      Map<String, Double> limits) {
    return raised(type, subject, onset.toEpochMilli(), now)
        .setOnsetAt(onset)
        .setMessage(message)
        .setValues(values)
        .setLimits(limits)
        .build();
  }

  private static AlertRecord.Builder raised(
      AlertType type, Subject subject, long onset, Instant now) {
    return AlertRecord.newBuilder()
        .setId(subject.deviceId() + ":" + subject.streamId() + ":" + type + ":" + onset)
        .setRevision(1)
        .setChange(AlertChange.RAISED)
        .setDeviceId(subject.deviceId())
        .setStreamId(subject.streamId())
        .setPatientId(subject.patientId().isEmpty() ? null : subject.patientId())
        .setType(type.name())
        .setPriority(AlertPriority.valueOf(type.priority().name()))
        .setTechnical(type.technical())
        .setActive(true)
        .setOpen(true)
        .setRaisedAt(now);
  }
}
