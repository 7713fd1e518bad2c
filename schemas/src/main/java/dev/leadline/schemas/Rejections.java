package dev.leadline.schemas;

import dev.leadline.schemas.avro.RejectedRecord;
import java.nio.ByteBuffer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Makes the records of {@link Topics#REJECTED}. */
public final class Rejections {
  /** Well under what a broker takes, or setting a record aside could fail in its turn. */
  private static final int MOST_VALUE_BYTES = 256 * 1024;

  private static final int MOST_TEXT_CHARACTERS = 1000;

  private Rejections() {}

  /** Returns what to send. Its key names the record's place, whichever service sets it aside. */
  public static ProducerRecord<String, byte[]> of(
      ConsumerRecord<String, byte[]> record, String reason) {
    byte[] value = record.value() == null ? new byte[0] : record.value();
    RejectedRecord rejected =
        new RejectedRecord(
            record.topic(),
            record.partition(),
            record.offset(),
            record.key() == null ? null : shortened(record.key()),
            ByteBuffer.wrap(value, 0, Math.min(value.length, MOST_VALUE_BYTES)),
            shortened(reason));
    return new ProducerRecord<>(
        Topics.REJECTED.name(),
        record.topic() + "/" + record.partition() + "/" + record.offset(),
        Topics.REJECTED.serde().encode(rejected));
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(text.length(), MOST_TEXT_CHARACTERS));
  }
}
