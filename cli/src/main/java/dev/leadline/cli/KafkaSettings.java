package dev.leadline.cli;

import dev.leadline.schemas.Cluster;
import dev.leadline.service.Failure;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import java.util.List;
import org.apache.kafka.common.KafkaException;

/** The settings for reaching Kafka and making the topics. */
public final class KafkaSettings {
  private static final Setting<Integer> PARTITIONS =
      Setting.whole("topics.partitions", 6, 1, 10_000, "Partitions per topic, when first created.");
  private static final Setting<String> CLIENT =
      Setting.family("kafka.", "Any Kafka client setting, such as `kafka.security.protocol`.");

  static final List<Setting<?>> SETTINGS = List.of(PARTITIONS, CLIENT);

  private KafkaSettings() {}

  /** Returns the cluster without asking whether it is there. */
  static Cluster cluster(String bootstrapServers, Settings settings) {
    return new Cluster(bootstrapServers, settings.family(CLIENT));
  }

  /** Returns the cluster once it has answered and has the topics, or throws a {@link Failure}. */
  public static Cluster connect(String bootstrapServers, Settings settings) {
    Cluster cluster = cluster(bootstrapServers, settings);
    try {
      cluster.createTopics(settings.get(PARTITIONS));
    } catch (KafkaException e) {
      throw Failure.of(String.valueOf(e.getMessage()), e);
    }
    return cluster;
  }
}
