package dev.leadline.console.audit;

import dev.leadline.schemas.Cluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.LoggerFactory;

/** The trail's topic. Its name is outside {@code ecg.}, so that an analyst's ACL leaves it out. */
final class AuditTopic {
  static final String NAME = "leadline.audit";

  /** Everything goes to one partition, so an entry's offset is its number. */
  static final TopicPartition PARTITION = new TopicPartition(NAME, 0);

  private static final int FIRST_CONTACT_MS = 10_000;
  private static final int MOST_REPLICAS = 3;

  /** Kafka deletes whole segments, so an entry outstays the retention by this share at most. */
  private static final int SEGMENTS = 30;

  private AuditTopic() {}

  /**
   * Creates the topic if it is missing. With {@code impose}, one that exists gets the retention.
   */
  static void prepare(Cluster cluster, Duration retention, boolean impose) {
    Map<String, String> configs =
        Map.of(
            TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()),
            TopicConfig.RETENTION_BYTES_CONFIG, "-1",
            TopicConfig.SEGMENT_MS_CONFIG, Long.toString(retention.toMillis() / SEGMENTS));
    try (Admin admin = cluster.admin()) {
      ListTopicsOptions promptly = new ListTopicsOptions().timeoutMs(FIRST_CONTACT_MS);
      if (!await(admin.listTopics(promptly).names()).contains(NAME)) {
        create(admin, configs);
      } else if (impose) {
        alter(admin, configs);
      }
    }
  }

  private static void create(Admin admin, Map<String, String> configs) {
    short replicas = (short) Math.min(MOST_REPLICAS, await(admin.describeCluster().nodes()).size());
    try {
      await(admin.createTopics(List.of(new NewTopic(NAME, 1, replicas).configs(configs))).all());
    } catch (TopicExistsException e) {
      LoggerFactory.getLogger(AuditTopic.class).debug("Another process has just created {}", NAME);
    }
  }

  private static void alter(Admin admin, Map<String, String> configs) {
    List<AlterConfigOp> changes =
        configs.entrySet().stream()
            .map(config -> new ConfigEntry(config.getKey(), config.getValue()))
            .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
            .toList();
    ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, NAME);
    try {
      await(admin.incrementalAlterConfigs(Map.of(topic, changes)).all());
    } catch (AuthorizationException e) {
      LoggerFactory.getLogger(AuditTopic.class)
          .warn("Kafka does not let audit.retention_days be applied; set it on {} yourself", NAME);
    }
  }

  private static <T> T await(KafkaFuture<T> result) {
    try {
      return result.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KafkaException("interrupted", e);
    }
  }
}
