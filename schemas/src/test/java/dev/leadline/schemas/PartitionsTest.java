package dev.leadline.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class PartitionsTest {
  @Test
  void aTopicIsFoundThoughTheBrokerHadNotHeardOfItAtFirst() {
    String alerts = Topics.ALERTS.name();
    try (MockConsumer<String, byte[]> late =
        new MockConsumer<>("earliest") {
          @Override
          public synchronized List<PartitionInfo> partitionsFor(String topic) {
            List<PartitionInfo> known = super.partitionsFor(topic);
            updatePartitions(topic, List.of(new PartitionInfo(topic, 0, null, null, null)));
            return known;
          }
        }) {
      assertThat(Partitions.of(late, Topics.ALERTS)).containsExactly(new TopicPartition(alerts, 0));
    }
  }
}
