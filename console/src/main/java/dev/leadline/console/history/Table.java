package dev.leadline.console.history;

import dev.leadline.console.ward.Records;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads a small, compacted topic to its present end. */
final class Table {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration LONGEST_READ = Duration.ofSeconds(15);

  private Table() {}

  static <V extends SpecificRecordBase> Map<String, V> read(
      Consumer<String, byte[]> consumer, Topic<V> topic) {
    long deadlineNanos = System.nanoTime() + LONGEST_READ.toNanos();
    List<TopicPartition> partitions = Partitions.of(consumer, topic);
    consumer.assign(partitions);
    consumer.seekToBeginning(partitions);
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
    Map<String, V> latest = new HashMap<>();
    while (partitions.stream().anyMatch(p -> consumer.position(p) < ends.getOrDefault(p, 0L))) {
      if (System.nanoTime() - deadlineNanos > 0) {
        throw new TimeoutException("reading " + topic + " took too long");
      }
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        latest.compute(record.key(), (key, before) -> Records.decode(topic, record));
      }
    }
    return latest;
  }
}
