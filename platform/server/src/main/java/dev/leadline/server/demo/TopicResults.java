package dev.leadline.server.demo;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.alerts.AlertType;
import dev.leadline.ecg.alerts.Episode;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.LogReader;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.Pulse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Reads back from the public topics what the pipeline made of some streams, once it is done. */
public final class TopicResults {
  private static final Duration POLL = Duration.ofMillis(100);

  /** A stream's beats, and the last state of each alert that its signal raised. */
  public record Stream(List<Beat> beats, List<Episode> episodes) {}

  private final Cluster cluster;
  private final Map<TopicPartition, Long> start = new HashMap<>();

  /** Notes where the topics end now, so that only what follows is read. */
  public TopicResults(Cluster cluster) {
    this.cluster = cluster;
    List.of(Topics.BEATS, Topics.ALERTS, Topics.PROGRESS)
        .forEach(topic -> start.putAll(ends(topic)));
  }

  /**
   * Waits until everything that the gateway has received by now has been through the pipeline, and
   * returns the results by device.
   *
   * @param streamIds by device
   */
  public Map<String, Stream> await(Map<String, String> streamIds) {
    awaitPulseAfter(Instant.now());
    awaitConsumed("leadline-processor", Topics.SAMPLES);
    awaitConsumed("leadline-alerting", Topics.OBSERVATIONS);
    Map<String, Stream> results = new HashMap<>();
    streamIds
        .keySet()
        .forEach(id -> results.put(id, new Stream(new ArrayList<>(), new ArrayList<>())));
    readAll(
        Topics.BEATS,
        beat -> {
          if (beat.getStreamId().equals(streamIds.get(beat.getDeviceId()))) {
            Objects.requireNonNull(results.get(beat.getDeviceId())).beats().add(beat(beat));
          }
        });
    Map<String, AlertRecord> alerts = new LinkedHashMap<>();
    readAll(Topics.ALERTS, alert -> alerts.put(alert.getId(), alert));
    for (AlertRecord alert : alerts.values()) {
      if (alert.getStreamId().equals(streamIds.get(alert.getDeviceId()))
          && alert.getOnsetSeconds() != null) {
        Objects.requireNonNull(results.get(alert.getDeviceId())).episodes().add(episode(alert));
      }
    }
    return results;
  }

  /** The gateway may have acknowledged samples that are still in its spool. */
  private void awaitPulseAfter(Instant instant) {
    AtomicBoolean seen = new AtomicBoolean();
    try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
      Map<TopicPartition, Long> from = starts(Topics.PROGRESS);
      while (!seen.get()) {
        pause("a pulse");
        Partitions.readToEnd(
            consumer,
            from,
            record -> {
              if (Topics.PROGRESS.serde().decode(record.value()).getBody() instanceof Pulse pulse
                  && pulse.getUpTo().isAfter(instant)) {
                seen.set(true);
              }
            });
        from.replaceAll((partition, before) -> consumer.position(partition));
      }
    }
  }

  private void awaitConsumed(String group, Topic<?> topic) {
    Map<TopicPartition, Long> ends = ends(topic);
    try (Admin admin = cluster.admin()) {
      while (!reached(committed(admin, group), ends)) {
        pause(group);
      }
    }
  }

  private static void pause(String awaited) {
    try {
      Thread.sleep(POLL.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for " + awaited, e);
    }
  }

  private static Map<TopicPartition, OffsetAndMetadata> committed(Admin admin, String group) {
    return admin
        .listConsumerGroupOffsets(group)
        .partitionsToOffsetAndMetadata()
        .toCompletionStage()
        .toCompletableFuture()
        .join();
  }

  private static boolean reached(
      Map<TopicPartition, OffsetAndMetadata> committed, Map<TopicPartition, Long> ends) {
    return ends.entrySet().stream()
        .allMatch(
            end -> {
              OffsetAndMetadata done = committed.get(end.getKey());
              return (done == null ? 0 : done.offset()) >= end.getValue();
            });
  }

  private <V extends SpecificRecordBase> void readAll(Topic<V> topic, Consumer<V> reader) {
    try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
      new LogReader(consumer)
          .read(
              starts(topic),
              ends(topic),
              record -> {
                reader.accept(topic.serde().decode(record.value()));
                return true;
              });
    }
  }

  private Map<TopicPartition, Long> starts(Topic<?> topic) {
    Map<TopicPartition, Long> starts = new HashMap<>(start);
    starts.keySet().removeIf(partition -> !partition.topic().equals(topic.name()));
    return starts;
  }

  /** Counts records whose transaction is still being committed, so that none is overlooked. */
  private Map<TopicPartition, Long> ends(Topic<?> topic) {
    try (KafkaConsumer<String, byte[]> consumer =
        cluster.consumer(Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted"))) {
      return consumer.endOffsets(Partitions.of(consumer, topic));
    }
  }

  private static Beat beat(BeatRecord beat) {
    return new Beat(
        beat.getIndex(),
        beat.getSeconds(),
        Beat.Label.valueOf(beat.getLabel().name()),
        beat.getConfidence(),
        beat.getRrMs() == null ? Double.NaN : beat.getRrMs() / 1000.0,
        beat.getHeartRateBpm() == null ? Double.NaN : beat.getHeartRateBpm());
  }

  private static Episode episode(AlertRecord alert) {
    return new Episode(
            AlertType.valueOf(alert.getType()),
            alert.getOnsetSeconds(),
            alert.getRaisedSeconds(),
            Objects.requireNonNullElse(alert.getClearedSeconds(), Double.NaN),
            new Episode.Evidence(alert.getMessage(), alert.getValues(), alert.getLimits()))
        .atLeast(AlertType.Priority.valueOf(alert.getPriority().name()));
  }
}
