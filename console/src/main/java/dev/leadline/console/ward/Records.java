package dev.leadline.console.ward;

import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topic;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where a device's records are, and what they hold. */
public final class Records {
  private static final Logger LOG = LoggerFactory.getLogger(Records.class);
  private static final AtomicLong UNDECODABLE = new AtomicLong();

  private Records() {}

  /** Returns the record's value, or null if it has none or cannot be read, which is counted. */
  public static <V extends SpecificRecordBase> @Nullable V decode(
      Topic<V> topic, ConsumerRecord<String, byte[]> record) {
    try {
      return record.value() == null ? null : topic.serde().decode(record.value());
    } catch (SerializationException e) {
      skip(record, e);
      return null;
    }
  }

  /** Counts a record that makes no sense, and logs ever fewer of them. */
  public static void skip(ConsumerRecord<?, ?> record, RuntimeException cause) {
    if (Long.bitCount(UNDECODABLE.incrementAndGet()) == 1) {
      LOG.warn(
          "Skipped offset {} of {}-{}: {}",
          record.offset(),
          record.topic(),
          record.partition(),
          cause.getMessage());
    }
  }

  /** Returns how many records this process has skipped. */
  public static long skipped() {
    return UNDECODABLE.get();
  }

  /** Returns the partition to which Kafka's default partitioner sends a device's records. */
  public static TopicPartition partition(Consumer<?, ?> consumer, Topic<?> topic, String deviceId) {
    int hash = Utils.toPositive(Utils.murmur2(deviceId.getBytes(StandardCharsets.UTF_8)));
    return new TopicPartition(topic.name(), hash % Partitions.of(consumer, topic).size());
  }
}
