package dev.leadline.gateway.spool;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.LogReader;
import dev.leadline.schemas.Topics;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;

/**
 * The blocks that Kafka took just before a gateway or its producer died, too late for the
 * checkpoint. They are found by reading the topic back, so that they are not sent twice.
 */
final class AlreadyDelivered {
  /** Live samples wait for the search, and a repeat costs less than their delay. */
  private static final long LONGEST_SEARCH_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final Set<ByteBuffer> found = new HashSet<>();

  private AlreadyDelivered() {}

  /** Looks for the blocks from the checkpoint up to a position. It waits until Kafka answers. */
  static AlreadyDelivered find(
      Spool spool, long sentUpTo, Cluster cluster, Producer<String, byte[]> producer)
      throws IOException {
    Map<ByteBuffer, Long> doubtful = new HashMap<>();
    for (long at = spool.delivered(); at < sentUpTo; ) {
      at =
          spool.read(
              at,
              (entry, end) -> {
                if (entry.kind() != Entry.Kind.PULSE) {
                  doubtful.put(ByteBuffer.wrap(entry.value()), entry.timestampMillis());
                }
              });
    }
    List<PartitionInfo> partitions = producer.partitionsFor(Topics.SAMPLES.name());
    AlreadyDelivered already = new AlreadyDelivered();
    if (!doubtful.isEmpty()) {
      try (Consumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
        already.search(consumer, partitions, doubtful);
      } catch (AuthorizationException e) {
        // A gateway that may only write sends them again, and the processor drops the repeats.
        return already;
      }
    }
    return already;
  }

  boolean contains(Entry entry) {
    return !found.isEmpty() && found.remove(ByteBuffer.wrap(entry.value()));
  }

  private void search(
      Consumer<String, byte[]> consumer,
      List<PartitionInfo> partitions,
      Map<ByteBuffer, Long> doubtful) {
    long since = doubtful.values().stream().min(Long::compare).orElseThrow();
    Map<TopicPartition, Long> times = new HashMap<>();
    partitions.forEach(p -> times.put(new TopicPartition(p.topic(), p.partition()), since));
    Map<TopicPartition, Long> starts = new HashMap<>();
    consumer
        .offsetsForTimes(times)
        .forEach(
            (partition, start) -> {
              if (start != null) {
                starts.put(partition, start.offset());
              }
            });
    Map<TopicPartition, Long> ends = consumer.endOffsets(starts.keySet());
    long began = System.nanoTime();
    new LogReader(consumer, () -> System.nanoTime() - began < LONGEST_SEARCH_NANOS)
        .read(
            starts,
            ends,
            record -> {
              if (record.value() != null && doubtful.containsKey(ByteBuffer.wrap(record.value()))) {
                found.add(ByteBuffer.wrap(record.value()));
              }
              return found.size() < doubtful.size();
            });
  }
}
