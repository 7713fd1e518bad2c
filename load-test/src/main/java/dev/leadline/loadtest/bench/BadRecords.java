package dev.leadline.loadtest.bench;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.RejectedRecord;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** Undecodable records: puts one on each topic, and finds out what became of them. */
final class BadRecords {
  private static final byte[] BYTES = "not Avro".getBytes(StandardCharsets.US_ASCII);

  private BadRecords() {}

  static void plant(Cluster cluster, String device) {
    try (KafkaProducer<String, byte[]> producer = cluster.producer(Map.of())) {
      Stream.concat(Topics.PUBLIC.stream(), Topics.INTERNAL.stream())
          .filter(topic -> !topic.equals(Topics.REJECTED))
          .map(Topic::name)
          .forEach(
              topic ->
                  BoundedWait.answer(
                      producer.send(new ProducerRecord<>(topic, device, BYTES)),
                      "cannot write to " + topic));
    }
  }

  /** Returns the topics whose bad record has been set aside whole since some offsets. */
  static List<String> setAside(Cluster cluster, Map<TopicPartition, Long> from) {
    Set<String> topics = new TreeSet<>();
    TopicLogs.read(
        cluster,
        from,
        record -> {
          RejectedRecord rejected = Topics.REJECTED.serde().decode(record.value());
          if (rejected.getValue().equals(ByteBuffer.wrap(BYTES))) {
            topics.add(rejected.getTopic());
          }
        });
    return List.copyOf(topics);
  }

  /** Returns how many skipped records the services have counted. */
  static long counted(LoopbackDeployment site) {
    double count = 0;
    for (ChildProcess service : site.services()) {
      count += service.metric("leadline_records_skipped_total").orElse(0);
      count += service.metric("leadline_console_records_skipped_total").orElse(0);
    }
    return Math.round(count);
  }
}
