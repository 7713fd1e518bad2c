package dev.leadline.archive.export;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.LogReader;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topic;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** Reads topics up to where they end at that moment. It joins no group and commits nothing. */
final class TopicReader implements AutoCloseable {
  private static final Duration LONGEST_ANSWER = Duration.ofSeconds(30);

  /** Takes one item, and returns whether more are wanted. */
  @FunctionalInterface
  interface Visitor<V> {
    boolean visit(V item) throws IOException;
  }

  private final KafkaConsumer<String, byte[]> consumer;
  private final BiConsumer<Double, String> progress;
  private final Set<String> topicsWithDamage = new TreeSet<>();

  TopicReader(Cluster cluster, BiConsumer<Double, String> progress) {
    this.progress = progress;
    consumer =
        cluster.consumer(
            Map.of(
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000,
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10,
                ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) LONGEST_ANSWER.toMillis()));
  }

  /** Visits every record that has a key. */
  void everyRecord(Topic<?> topic, Visitor<ConsumerRecord<String, byte[]>> visitor)
      throws IOException {
    for (int partition = 0; partition < partitions(topic); partition++) {
      scan(new TopicPartition(topic.name(), partition), Instant.EPOCH, visitor);
    }
  }

  /** Visits a device's values in order, from the first record that is stamped {@code from} on. */
  <V extends SpecificRecordBase> void ofDevice(
      Topic<V> topic, String deviceId, Instant from, Visitor<V> visitor) throws IOException {
    scan(
        Partitions.ofDevice(consumer, topic, deviceId),
        from,
        record -> {
          V value = deviceId.equals(record.key()) ? decode(topic, record) : null;
          return value == null || visitor.visit(value);
        });
  }

  /** Returns a record's value, or null if it has none that can be read. */
  <V extends SpecificRecordBase> @Nullable V decode(
      Topic<V> topic, ConsumerRecord<String, byte[]> record) {
    try {
      return record.value() == null ? null : topic.serde().decode(record.value());
    } catch (SerializationException e) {
      noteDamage(topic);
      return null;
    }
  }

  void noteDamage(Topic<?> topic) {
    topicsWithDamage.add(topic.name());
  }

  Set<String> topicsWithDamage() {
    return topicsWithDamage;
  }

  private int partitions(Topic<?> topic) {
    return consumer.partitionsFor(topic.name()).size();
  }

  private void scan(
      TopicPartition partition, Instant from, Visitor<ConsumerRecord<String, byte[]>> visitor)
      throws IOException {
    long end = Objects.requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
    long fromMs = from.isAfter(Instant.EPOCH) ? from.toEpochMilli() : 0;
    OffsetAndTimestamp first = consumer.offsetsForTimes(Map.of(partition, fromMs)).get(partition);
    long start = first == null ? end : first.offset();
    LogReader.Visitor<IOException> keyed = record -> record.key() == null || visitor.visit(record);
    BooleanSupplier showProgress =
        () -> {
          double done = (double) (consumer.position(partition) - start) / (end - start);
          progress.accept(done, "reading " + partition.topic());
          return true;
        };
    new LogReader(consumer, showProgress).read(partition, start, end, keyed);
  }

  @Override
  public void close() {

    consumer.close();
  }
}
