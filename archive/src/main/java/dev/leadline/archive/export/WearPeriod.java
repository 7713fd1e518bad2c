package dev.leadline.archive.export;

import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Assignment;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One wearer's time on one device.
 *
 * @param patientId null if nobody is known to have been admitted
 */
record WearPeriod(String deviceId, @Nullable String patientId, TimeRange time) {
  /**
   * Returns the wear periods of a device's whole life, from the assignments that Kafka still has.
   */
  static List<WearPeriod> ofDevice(TopicReader topics, String deviceId) throws IOException {
    List<WearPeriod> periods = history(topics).get(deviceId);
    return periods == null ? List.of(new WearPeriod(deviceId, null, TimeRange.ALWAYS)) : periods;
  }

  /** Returns a patient's wear periods on every device. */
  static List<WearPeriod> ofPatient(TopicReader topics, String patientId) throws IOException {
    return history(topics).values().stream()
        .flatMap(List::stream)
        .filter(period -> patientId.equals(period.patientId))
        .toList();
  }

  /**
   * Compaction takes a device's oldest records first, so it never lengthens a patient's wear
   * period.
   */
  private static Map<String, List<WearPeriod>> history(TopicReader topics) throws IOException {
    Map<String, List<WearPeriod>> history = new TreeMap<>();
    topics.everyRecord(
        Topics.ASSIGNMENTS,
        record -> {
          Assignment assignment = topics.decode(Topics.ASSIGNMENTS, record);
          List<WearPeriod> periods = history.computeIfAbsent(record.key(), WearPeriod::unassigned);
          if (assignment == null) {
            // It may have been a change of wearer.
            begin(periods, null, Instant.ofEpochMilli(record.timestamp()));
          } else {
            begin(periods, assignment.getPatientId(), assignment.getSince());
          }
          return true;
        });
    return history;
  }

  private static List<WearPeriod> unassigned(String deviceId) {
    return new ArrayList<>(List.of(new WearPeriod(deviceId, null, TimeRange.ALWAYS)));
  }

  private static void begin(List<WearPeriod> periods, @Nullable String patientId, Instant since) {
    WearPeriod last = periods.get(periods.size() - 1);
    WearPeriod next =
        new WearPeriod(last.deviceId, patientId, new TimeRange(since, TimeRange.ALWAYS.to()));
    if (!next.equals(last)) {
      // Consoles' clocks may differ, so more than the last wear period may reach past this one's
      // start.
      periods.replaceAll(period -> period.endedBy(since));
      periods.add(next);
    }
  }

  private WearPeriod endedBy(Instant end) {
    return end.isBefore(time.to())
        ? new WearPeriod(deviceId, patientId, new TimeRange(time.from(), end))
        : this;
  }
}
