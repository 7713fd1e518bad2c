package dev.leadline.server;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.service.Failure;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import dev.leadline.service.Spelling;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** The settings for reaching Kafka and making the topics. */
public final class KafkaSettings {
  private static final Setting<Integer> PARTITIONS =
      Setting.whole(
          "topics.partitions",
          Topics.DEFAULT_PARTITIONS,
          1,
          10_000,
          "Partitions per topic, when first created.");
  private static final Setting<String> CLIENT =
      Setting.family("kafka.", "Any Kafka client setting, such as `kafka.security.protocol`.");
  private static final Pattern STREAMS_CLIENT_PREFIX =
      Pattern.compile("^((main\\.|restore\\.|global\\.)?consumer|producer|admin|topic)\\.");
  private static final int MOST_EDITS_OF_A_TYPO = 2;

  static final List<Setting<?>> SETTINGS = List.of(PARTITIONS, CLIENT);

  private KafkaSettings() {}

  /** Returns the cluster's address: the flag's if it was given, or else that of the settings. */
  public static Optional<String> address(@Nullable String flag, Settings settings) {
    return Optional.ofNullable(flag)
        .or(
            () ->
                Optional.ofNullable(
                    settings.family(CLIENT).get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG)))
        .filter(servers -> !servers.isEmpty());
  }

  /**
   * Throws a {@link Failure} for a slip in a Kafka key, which Kafka would ignore: one in {@code
   * security.protocol} would send patients' data in the clear. Keys like none of Kafka's pass,
   * since plug-ins have their own.
   */
  static void check(Settings settings) {
    for (String key : settings.family(CLIENT).keySet()) {
      String name = STREAMS_CLIENT_PREFIX.matcher(key).replaceFirst("");
      Optional<String> meant = Spelling.nearest(name, clientKeys(), MOST_EDITS_OF_A_TYPO);
      if (meant.isPresent() && !meant.get().equals(name)) {
        throw Failure.usage(
            "there is no setting kafka.%s; did you mean kafka.%s?"
                .formatted(key, key.replace(name, meant.get())));
      }
    }
    RegistrySettings.read(settings);
  }

  /** Returns the cluster without asking whether it is there. */
  public static Cluster cluster(String bootstrapServers, Settings settings) {
    RegistrySettings.read(settings)
        .ifPresent(registry -> Topics.PUBLIC.forEach(registry::useForReading));
    Map<String, String> client = settings.family(CLIENT);
    // The caller has already chosen between this and its flag.
    client.remove(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
    return new Cluster(bootstrapServers, client);
  }

  /** Returns the cluster once it has answered and has the topics, or throws a {@link Failure}. */
  public static Cluster connect(String bootstrapServers, Settings settings) {
    Cluster cluster = cluster(bootstrapServers, settings);
    try {
      cluster.createTopics(settings.get(PARTITIONS));
      Map<Topic<?>, Duration> retentions = RetentionSettings.read(settings);
      if (!retentions.isEmpty()) {
        cluster.retain(retentions);
      }
    } catch (KafkaException e) {
      throw Failure.of(String.valueOf(e.getMessage()), e);
    }
    return cluster;
  }

  private static Stream<String> clientKeys() {
    return Stream.of(
            ProducerConfig.configNames(),
            ConsumerConfig.configNames(),
            AdminClientConfig.configNames(),
            StreamsConfig.configDef().names())
        .flatMap(Set::stream);
  }
}
