package dev.leadline.loadtest.bench;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.LogDirDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** What the benchmarks ask of a cluster's logs. */
final class TopicLogs {

  private TopicLogs() {}

  /** Returns where a topic's partitions end now. */
  static Map<TopicPartition, Long> ends(Cluster cluster, Topic<?> topic) {
    try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
      return consumer.endOffsets(Partitions.of(consumer, topic));
    }
  }

  /** Reads from some offsets to the partitions' present ends. */
  static void read(
      Cluster cluster,
      Map<TopicPartition, Long> from,
      Consumer<ConsumerRecord<String, byte[]>> reader) {
    try (KafkaConsumer<String, byte[]> consumer =
        cluster.consumer(Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000))) {
      Partitions.readToEnd(consumer, from, reader);
    }
  }

  /** Returns the bytes that one replica of each topic takes on disk. */
  static Map<String, Long> bytesByTopic(Cluster cluster) {
    Map<TopicPartition, Long> sizes = new HashMap<>();
    String failure = "Kafka does not tell the size of its logs";
    try (Admin admin = cluster.admin()) {
      List<Integer> brokers =
          BoundedWait.answer(admin.describeCluster().nodes(), failure).stream()
              .map(node -> node.id())
              .toList();
      BoundedWait.answer(admin.describeLogDirs(brokers).allDescriptions(), failure)
          .values()
          .stream()
          .flatMap(directories -> directories.values().stream())
          .map(LogDirDescription::replicaInfos)
          .forEach(all -> all.forEach((p, replica) -> sizes.merge(p, replica.size(), Math::max)));
    }
    Map<String, Long> bytes = new TreeMap<>();
    sizes.forEach((partition, size) -> bytes.merge(partition.topic(), size, Long::sum));
    return bytes;
  }
}
