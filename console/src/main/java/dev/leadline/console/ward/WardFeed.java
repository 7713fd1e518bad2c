package dev.leadline.console.ward;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Rejections;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.Control;
import dev.leadline.schemas.avro.Pulse;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Ward} and {@link PipelineHealth} up to date. It starts near the topics' ends, so
 * that the present shows at once, and leaves what is older to a {@link Backfill}.
 */
public final class WardFeed implements AutoCloseable {
  /** Settings for a consumer that follows topics: few, larger fetches at a small fixed delay. */
  public static final Map<String, Object> FOLLOWING =
      Map.of(
          ConsumerConfig.FETCH_MIN_BYTES_CONFIG, 256 * 1024,
          ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 80,
          ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5_000,
          ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 15_000);

  /** Long enough to hold a status and a measurement of every device that is sending. */
  private static final Duration RECENT = Duration.ofSeconds(15);

  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration QUIET_BEFORE_ASKING = Duration.ofSeconds(1);
  private static final Duration LONGEST_ANSWER = Duration.ofSeconds(2);

  private final Cluster cluster;
  private final PipelineHealth progress;
  private final InstantSource clock;
  private final KafkaConsumer<String, byte[]> consumer;
  private final List<TopicPartition> pulses;
  private final Map<String, Consumer<ConsumerRecord<String, byte[]>>> readers;
  private final ConsumerThread backfill;
  private final ConsumerThread follower;
  private Instant heardAt;

  /** Made when the first record has to be set aside, which on most sites is never. */
  private volatile @Nullable KafkaProducer<String, byte[]> rejects;

  /**
   * Starts following, and returns once every assignment has been read.
   *
   * @throws KafkaException if the cluster or its topics cannot be reached
   */
  public WardFeed(Cluster cluster, Ward ward, PipelineHealth progress, InstantSource clock) {
    this.cluster = cluster;
    this.progress = progress;
    this.clock = clock;
    this.heardAt = clock.instant();
    this.readers =
        Map.of(
            Topics.ASSIGNMENTS.name(),
            r -> with(Topics.ASSIGNMENTS, r, assignment -> ward.assign(assignment, r.offset())),
            Topics.DEVICES.name(),
            r -> orSetAside(Topics.DEVICES, r, status -> ward.report(status, false)),
            Topics.MEASUREMENTS.name(),
            ward::measure,
            Topics.ALERTS.name(),
            r -> orSetAside(Topics.ALERTS, r, alert -> takeAlert(ward, alert, r.offset())),
            Topics.CONTROL.name(),
            r -> withPulse(r, progress::gatewayPulse),
            Topics.PROGRESS.name(),
            r -> withPulse(r, upTo -> progress.pipelinePulse(r.key(), upTo)));
    this.consumer = cluster.consumer(FOLLOWING);
    try {
      this.pulses = Partitions.of(consumer, Topics.PROGRESS);
      progress.expect(Partitions.of(consumer, Topics.SAMPLES).size());
      Map<TopicPartition, Long> starts = starts();
      readAssignments();
      starts.putAll(positions());
      consumer.assign(starts.keySet());
      starts.forEach(consumer::seek);
      this.backfill = Backfill.start(cluster, ward, starts);
    } catch (KafkaException e) {
      consumer.close();
      throw e;
    }
    this.follower = ConsumerThread.start("console-feed", consumer, this::step);
  }

  static void takeAlert(Ward ward, AlertRecord alert, long offset) {
    if (alert.getOpen() && !alert.getDeviceId().equals(Topics.NO_DEVICE)) {
      ward.notice(alert.getDeviceId());
    }
    ward.alerts().accept(alert, offset);
  }

  private Map<TopicPartition, Long> starts() {
    Instant recent = clock.instant().minus(RECENT);
    Map<TopicPartition, Long> starts = new HashMap<>();
    for (Topic<?> topic : List.of(Topics.DEVICES, Topics.MEASUREMENTS, Topics.PROGRESS)) {
      starts.putAll(ConsumerThread.offsetsAt(consumer, Partitions.of(consumer, topic), recent));
    }
    starts.putAll(consumer.endOffsets(Partitions.of(consumer, Topics.ALERTS)));
    // Every partition of the control topic gets the same pulses, so one is enough.
    starts.putAll(consumer.endOffsets(Partitions.of(consumer, Topics.CONTROL).subList(0, 1)));
    return starts;
  }

  private void readAssignments() {
    List<TopicPartition> partitions = Partitions.of(consumer, Topics.ASSIGNMENTS);
    Partitions.readToEnd(consumer, consumer.beginningOffsets(partitions), this::take);
  }

  private Map<TopicPartition, Long> positions() {
    Map<TopicPartition, Long> positions = new HashMap<>();
    consumer.assignment().forEach(p -> positions.put(p, consumer.position(p)));
    return positions;
  }

  private boolean step() {
    if (poll()) {
      heard();
    } else if (heardAt.plus(QUIET_BEFORE_ASKING).isBefore(clock.instant())) {
      try {
        consumer.endOffsets(pulses, LONGEST_ANSWER);
        heard();
      } catch (TimeoutException e) {
        progress.brokerAnswers(false);
      }
    }
    return true;
  }

  private void heard() {
    heardAt = clock.instant();
    progress.brokerAnswers(true);
  }

  private boolean poll() {
    ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
    records.forEach(this::take);
    return !records.isEmpty();
  }

  private void take(ConsumerRecord<String, byte[]> record) {
    Consumer<ConsumerRecord<String, byte[]>> reader = readers.get(record.topic());
    if (reader != null && record.key() != null) {
      reader.accept(record);
    }
  }

  private static void withPulse(ConsumerRecord<String, byte[]> record, Consumer<Instant> upTo) {
    Control control = RecordDecoder.decode(Topics.CONTROL, record);
    if (control != null && control.getBody() instanceof Pulse pulse) {
      upTo.accept(pulse.getUpTo());
    }
  }

  /** For the topics that no other service reads, and so none would set aside from. */
  @SuppressWarnings("FutureReturnValueIgnored") // The record is counted, and stays in its topic.
  private <V extends SpecificRecordBase> void orSetAside(
      Topic<V> topic, ConsumerRecord<String, byte[]> record, Consumer<V> use) {
    try {
      if (record.value() != null) {
        use.accept(topic.serde().decode(record.value()));
      }
    } catch (SerializationException e) {
      RecordDecoder.skip(record, e);
      KafkaProducer<String, byte[]> producer = rejects;
      if (producer == null) {
        producer =
            cluster.producer(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, LONGEST_ANSWER.toMillis()));
        rejects = producer;
      }
      producer.send(Rejections.of(record, String.valueOf(e.getMessage())));
    }
  }

  static <V extends SpecificRecordBase> void with(
      Topic<V> topic, ConsumerRecord<String, byte[]> record, Consumer<V> use) {
    V value = RecordDecoder.decode(topic, record);
    if (value != null) {
      use.accept(value);
    }
  }

  @Override
  public void close() {
    follower.close();
    backfill.close();
    KafkaProducer<String, byte[]> producer = rejects;
    if (producer != null) {
      producer.close(LONGEST_ANSWER);
    }
  }
}
