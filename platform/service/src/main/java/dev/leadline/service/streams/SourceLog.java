package dev.leadline.service.streams;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads again records that a task has already processed. */
@FunctionalInterface
public interface SourceLog {
  /**
   * Gives {@code reader} the records from offset {@code first} to {@code last} that still exist.
   */
  void read(
      TopicPartition partition,
      long first,
      long last,
      Consumer<ConsumerRecord<String, byte[]>> reader);

  /** Returns a log that reads from Kafka, with a consumer of committed records and no group. */
  static SourceLog kafka(Supplier<KafkaConsumer<String, byte[]>> consumers) {
    Duration poll = Duration.ofMillis(200);
    int mostIdlePolls = 150;
    return (partition, first, last, reader) -> {
      try (KafkaConsumer<String, byte[]> consumer = consumers.get()) {
        consumer.assign(List.of(partition));
        long logEnd = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        long end = Math.min(last + 1, logEnd);
        consumer.seek(partition, Math.min(first, end));
        int idlePolls = 0;
        for (long position = consumer.position(partition); position < end; ) {
          for (ConsumerRecord<String, byte[]> record : consumer.poll(poll)) {
            if (record.offset() <= last) {
              reader.accept(record);
            }
          }
          long before = position;
          position = consumer.position(partition);
          idlePolls = position > before ? 0 : idlePolls + 1;
          if (idlePolls > mostIdlePolls) {
            throw new TimeoutException("Kafka stopped answering while replaying " + partition);
          }
        }
      }
    };
  }
}
