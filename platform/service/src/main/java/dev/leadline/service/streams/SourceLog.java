package dev.leadline.service.streams;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.LogReader;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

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

  /** Returns a log that reads a cluster's committed records. */
  static SourceLog kafka(Cluster cluster) {
    return (partition, first, last, reader) -> {
      try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
        long logEnd = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        new LogReader(consumer)
            .read(
                partition,
                first,
                Math.min(last + 1, logEnd),
                record -> {
                  reader.accept(record);
                  return true;
                });
      }
    };
  }
}
