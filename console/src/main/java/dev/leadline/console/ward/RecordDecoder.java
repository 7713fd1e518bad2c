package dev.leadline.console.ward;

import dev.leadline.schemas.Topic;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decodes records, and counts those that make no sense. */
public final class RecordDecoder {
  private static final Logger LOG = LoggerFactory.getLogger(RecordDecoder.class);
  private static final AtomicLong UNDECODABLE = new AtomicLong();

  private RecordDecoder() {}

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
}
