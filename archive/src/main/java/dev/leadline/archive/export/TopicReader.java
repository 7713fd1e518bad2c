package dev.leadline.archive.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadline.schemas.Cluster;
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
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Reads topics up to where they end at that moment. It joins no group and commits nothing. */
final class TopicReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration LONGEST_STALL = Duration.ofSeconds(30);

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
                ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) LONGEST_STALL.toMillis()));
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
    int partition = Utils.toPositive(Utils.murmur2(deviceId.getBytes(UTF_8))) % partitions(topic);
    scan(
        new TopicPartition(topic.name(), partition),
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
    consumer.assign(List.of(partition));
    long end = Objects.requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
    long fromMs = from.isAfter(Instant.EPOCH) ? from.toEpochMilli() : 0;
    OffsetAndTimestamp first = consumer.offsetsForTimes(Map.of(partition, fromMs)).get(partition);
    long start = first == null ? end : first.offset();
    consumer.seek(partition, start);
    long movedAtNanos = System.nanoTime();
    for (long position = start; position < end; position = consumer.position(partition)) {
      progress.accept((double) (position - start) / (end - start), "reading " + partition.topic());
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        if (record.key() != null && !visitor.visit(record)) {
          return;
        }
      }
      if (consumer.position(partition) > position) {
        movedAtNanos = System.nanoTime();
      } else if (System.nanoTime() - movedAtNanos > LONGEST_STALL.toNanos()) {
        throw new KafkaException("it sent nothing for " + LONGEST_STALL.toSeconds() + " s");
      }
    }
  }

  @Override
  public void close() {

    consumer.close();
  }
}
