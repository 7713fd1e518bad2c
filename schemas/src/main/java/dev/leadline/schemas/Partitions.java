package dev.leadline.schemas;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/** For consumers that choose their own partitions. */
public final class Partitions {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration NEWS_OF_A_TOPIC = Duration.ofSeconds(10);

  private Partitions() {}

  /** Returns all partitions of some topics, or throws {@link KafkaException} if one has none. */
  public static List<TopicPartition> of(
      org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, Topic<?>... topics) {
    List<TopicPartition> partitions = new ArrayList<>();
    for (Topic<?> topic : topics) {
      describe(consumer, topic)
          .forEach(info -> partitions.add(new TopicPartition(info.topic(), info.partition())));
    }
    return partitions;
  }

  /** Returns the partition to which Kafka's default partitioner sends a device's records. */
  public static TopicPartition ofDevice(
      org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, Topic<?> topic, String deviceId) {
    int hash = Utils.toPositive(Utils.murmur2(deviceId.getBytes(StandardCharsets.UTF_8)));
    return new TopicPartition(topic.name(), hash % describe(consumer, topic).size());
  }

  /** Asks for a while, since the broker that answers may not have heard yet of a new topic. */
  static List<PartitionInfo> describe(
      org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, Topic<?> topic) {
    long deadline = System.nanoTime() + NEWS_OF_A_TOPIC.toNanos();
    do {
      List<PartitionInfo> known = consumer.partitionsFor(topic.name());
      if (!known.isEmpty()) {
        return known;
      }
      LockSupport.parkNanos(POLL.toNanos());
    } while (System.nanoTime() < deadline);
    throw new KafkaException("the topic " + topic + " does not exist");
  }

  /**
   * Reads from some offsets to the partitions' present ends, as {@link LogReader} does, and leaves
   * the consumer there.
   */
  public static void readToEnd(
      KafkaConsumer<String, byte[]> consumer,
      Map<TopicPartition, Long> from,
      Consumer<ConsumerRecord<String, byte[]>> reader) {
    new LogReader(consumer)
        .read(
            from,
            consumer.endOffsets(from.keySet()),
            record -> {
              reader.accept(record);
              return true;
            });
  }
}
