package dev.leadline.archive.export;

import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.MeasurementRecord;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Gathers from the topics what some wear periods on one device hold within a time range. */
final class PartGatherer {
  /** A gateway corrects its estimate of a sample's time by far less than this. */
  private static final Duration CLOCK_SLACK = Duration.ofSeconds(30);

  /** Reading goes on this far past the range, for what another gateway's spool sends late. */
  private static final Duration OVERRUN = Duration.ofHours(1);

  private final TopicReader topics;
  private final String deviceId;
  private final List<WearPeriod> periods;
  private final TimeRange range;
  private final PartCutter cutter;

  PartGatherer(
      TopicReader topics, List<WearPeriod> periods, TimeRange range, ScratchFolder scratch) {
    this.topics = topics;
    this.periods = periods;
    this.range = range;
    deviceId = periods.get(0).deviceId();
    cutter = new PartCutter(periods, range, scratch);
  }

  List<ExportPart> parts() throws IOException {
    readSamples();
    List<ExportPart> parts = cutter.parts();
    if (!parts.isEmpty()) {
      readResults(Topics.BEATS, this::keep, BeatRecord::getAt);
      readResults(Topics.MEASUREMENTS, this::keep, MeasurementRecord::getAt);
      readAlerts();
    }
    return parts;
  }

  private void readSamples() throws IOException {
    Instant worn = Collections.min(periods.stream().map(period -> period.time().from()).toList());
    Instant left = Collections.max(periods.stream().map(period -> period.time().to()).toList());
    Instant asked = range.from().minus(CLOCK_SLACK);
    Instant from = asked.isAfter(worn) && keepsToTheClock(asked) ? asked : worn;
    topics.ofDevice(
        Topics.SAMPLES,
        deviceId,
        from,
        block -> {
          try {
            cutter.accept(block);
          } catch (IllegalArgumentException e) {
            topics.noteDamage(Topics.SAMPLES);
          }
          Instant taken = Collections.min(List.of(block.getFirstSampleAt(), block.getReceivedAt()));
          return taken.minus(OVERRUN).isBefore(left) && taken.minus(OVERRUN).isBefore(range.to());
        });
  }

  /** Kafka is searched by time of arrival, and a fast replay's samples arrive before their time. */
  private boolean keepsToTheClock(Instant from) throws IOException {
    boolean[] keeps = {false};
    topics.ofDevice(
        Topics.SAMPLES,
        deviceId,
        from,
        block -> {
          keeps[0] = block.getFirstSampleAt().isBefore(range.from());
          return false;
        });
    return keeps[0];
  }

  /** Reads on until a result that no part keeps lies well past them all. */
  private <V extends SpecificRecordBase> void readResults(
      Topic<V> topic, TopicReader.Visitor<V> keep, Function<V, Instant> time) throws IOException {
    List<ExportPart> parts = cutter.parts();
    Instant from = Collections.min(parts.stream().map(part -> part.firstReceivedAt).toList());
    Instant to = Collections.max(parts.stream().map(ExportPart::end).toList()).plus(OVERRUN);
    topics.ofDevice(
        topic,
        deviceId,
        from.minus(CLOCK_SLACK),
        value -> keep.visit(value) || time.apply(value).isBefore(to));
  }

  private boolean keep(BeatRecord beat) throws IOException {
    ExportPart part = holder(beat.getStreamId(), beat.getIndex());
    if (part != null) {
      part.beats.add(beat);
    }
    return part != null;
  }

  /** A measurement looks back, so one that was made under another wearer's name is left out. */
  private boolean keep(MeasurementRecord measurement) throws IOException {
    ExportPart part = holder(measurement.getStreamId(), measurement.getIndex() - 1);
    if (part != null && Objects.equals(part.period.patientId(), measurement.getPatientId())) {
      part.measurements.add(measurement);
    }
    return part != null;
  }

  private @Nullable ExportPart holder(String streamId, long index) {
    return cutter.parts().stream()
        .filter(part -> part.holds(streamId, index))
        .findFirst()
        .orElse(null);
  }

  private void readAlerts() throws IOException {
    Map<String, AlertRecord> latest = new LinkedHashMap<>();
    topics.ofDevice(
        Topics.ALERTS,
        deviceId,
        Instant.EPOCH,
        alert -> {
          alert.setStrip(null);
          latest.merge(alert.getId(), alert, (a, b) -> a.getRevision() > b.getRevision() ? a : b);
          return true;
        });
    latest.values().forEach(this::place);
  }

  /** An alert goes with its wearer's last part that began before it, or else with their first. */
  private void place(AlertRecord alert) {
    Instant cleared = Objects.requireNonNullElse(alert.getClearedAt(), TimeRange.ALWAYS.to());
    ExportPart chosen = null;
    for (ExportPart part : cutter.parts()) {
      boolean wearers =
          Objects.equals(part.period.patientId(), alert.getPatientId())
              && (alert.getPatientId() != null || part.period.time().contains(alert.getRaisedAt()));
      boolean begun = !part.start.isAfter(alert.getOnsetAt());
      if (wearers && (begun || (chosen == null && cleared.isAfter(part.start)))) {
        chosen = part;
      }
    }
    if (chosen != null && alert.getOnsetAt().isBefore(range.to())) {
      chosen.alerts.add(alert);
    }
  }
}
