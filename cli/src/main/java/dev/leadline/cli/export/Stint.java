package dev.leadline.cli.export;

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
record Stint(String deviceId, @Nullable String patientId, TimeRange time) {
  /** Returns the stints of a device's whole life, from the assignments that Kafka still has. */
  static List<Stint> ofDevice(TopicReader topics, String deviceId) throws IOException {
    List<Stint> stints = history(topics).get(deviceId);
    return stints == null ? List.of(new Stint(deviceId, null, TimeRange.ALWAYS)) : stints;
  }

  /** Returns a patient's stints on every device. */
  static List<Stint> ofPatient(TopicReader topics, String patientId) throws IOException {
    return history(topics).values().stream()
        .flatMap(List::stream)
        .filter(stint -> patientId.equals(stint.patientId))
        .toList();
  }

  /** Compaction takes a device's oldest records first, so it never lengthens a patient's stint. */
  private static Map<String, List<Stint>> history(TopicReader topics) throws IOException {
    Map<String, List<Stint>> history = new TreeMap<>();
    topics.everyRecord(
        Topics.ASSIGNMENTS,
        record -> {
          Assignment assignment = topics.decode(Topics.ASSIGNMENTS, record);
          List<Stint> stints = history.computeIfAbsent(record.key(), Stint::unassigned);
          if (assignment == null) {
            // It may have been a change of wearer.
            begin(stints, null, Instant.ofEpochMilli(record.timestamp()));
          } else {
            begin(stints, assignment.getPatientId(), assignment.getSince());
          }
          return true;
        });
    return history;
  }

  private static List<Stint> unassigned(String deviceId) {
    return new ArrayList<>(List.of(new Stint(deviceId, null, TimeRange.ALWAYS)));
  }

  private static void begin(List<Stint> stints, @Nullable String patientId, Instant since) {
    Stint last = stints.get(stints.size() - 1);
    Stint next = new Stint(last.deviceId, patientId, new TimeRange(since, TimeRange.ALWAYS.to()));
    if (!next.equals(last)) {
      // Consoles' clocks may differ, so more than the last stint may reach past this one's start.
      stints.replaceAll(stint -> stint.endedBy(since));
      stints.add(next);
    }
  }

  private Stint endedBy(Instant end) {
    return end.isBefore(time.to())
        ? new Stint(deviceId, patientId, new TimeRange(time.from(), end))
        : this;
  }
}
