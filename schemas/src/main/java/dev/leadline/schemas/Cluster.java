package dev.leadline.schemas;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * A Kafka cluster, and clients for it with Leadline's settings. Values are bytes, so that one
 * undecodable record stops nobody: see {@link Topic#serde()}.
 *
 * @param overrides the user's own client settings, which win over Leadline's
 */
public record Cluster(String bootstrapServers, Map<String, String> overrides) {
  private static final Duration FIRST_CONTACT = Duration.ofSeconds(10);
  private static final int MOST_REPLICAS = 3;

  public Cluster(String bootstrapServers) {
    this(bootstrapServers, Map.of());
  }

  /** Returns the given client settings, with the address and the user's settings added. */
  public Map<String, Object> settings(Map<String, ?> own) {
    Map<String, Object> settings = new HashMap<>(own);
    settings.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    settings.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
    // By default a client that has waited out a failover sleeps up to a second more.
    settings.put(CommonClientConfigs.RETRY_BACKOFF_MAX_MS_CONFIG, 250);
    settings.putAll(overrides);
    return settings;
  }

  /** The same for Kafka Streams, whose changelogs get as many replicas as {@code ecg.samples}. */
  public Map<String, Object> streamsSettings(Map<String, ?> own) {
    Map<String, Object> settings = new HashMap<>(own);
    int replicas = awaitSamplePartitions().get(0).replicas().length;
    settings.put("replication.factor", replicas);
    settings.put("topic." + TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, inSync(replicas));
    return settings(settings);
  }

  /** Returns an idempotent, compressing producer, with {@code own} over Leadline's settings. */
  public KafkaProducer<String, byte[]> producer(Map<String, ?> own) {
    Map<String, Object> settings = new HashMap<>();
    settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "zstd");
    settings.put(ProducerConfig.COMPRESSION_ZSTD_LEVEL_CONFIG, 1);
    settings.put(ProducerConfig.LINGER_MS_CONFIG, 10);
    settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1024);
    settings.putAll(own);
    return new KafkaProducer<>(
        settings(settings), new StringSerializer(), new ByteArraySerializer());
  }

  /** Returns a consumer of committed records, with {@code own} over Leadline's settings. */
  public KafkaConsumer<String, byte[]> consumer(Map<String, ?> own) {
    Map<String, Object> settings = new HashMap<>();
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    settings.putAll(own);
    return new KafkaConsumer<>(
        settings(settings), new StringDeserializer(), new ByteArrayDeserializer());
  }

  public Admin admin() {
    return Admin.create(settings(Map.of()));
  }

  /**
   * Creates the topics that are missing, with up to three replicas. Those keyed by device get the
   * same number of partitions, since a device's records must meet in one task: that of {@code
   * ecg.samples} if it exists, or else {@code partitions}.
   *
   * @throws KafkaException with one line for the user, if the cluster is unreachable or refuses
   */
  public void createTopics(int partitions) {
    administer(admin -> createTopics(admin, partitions));
  }

  private interface AdminWork {
    void run(Admin admin) throws ExecutionException, InterruptedException;
  }

  private static void createTopics(Admin admin, int partitions)
      throws ExecutionException, InterruptedException {
    ListTopicsOptions promptly = new ListTopicsOptions().timeoutMs((int) FIRST_CONTACT.toMillis());
    Set<String> present = admin.listTopics(promptly).names().get();
    int count = present.contains(Topics.SAMPLES.name()) ? samplePartitions(admin) : partitions;
    short replicas = (short) Math.min(MOST_REPLICAS, admin.describeCluster().nodes().get().size());
    List<NewTopic> missing = new ArrayList<>();
    Stream.concat(Topics.PUBLIC.stream(), Topics.INTERNAL.stream())
        .filter(topic -> !present.contains(topic.name()))
        .forEach(topic -> missing.add(newTopic(topic, count, replicas)));
    for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
      awaitCreation(creation);
    }
  }

  private void administer(AdminWork work) {
    try (Admin admin = admin()) {
      work.run(admin);
    } catch (ExecutionException | KafkaException e) {
      throw new KafkaException(explain(e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KafkaException("interrupted while setting up topics", e);
    }
  }

  /**
   * Sets how long topics keep their records, from now on and for what they hold already.
   *
   * @param retentions {@link ChronoUnit#FOREVER}'s duration keeps everything
   * @throws KafkaException with one line for the user, if the cluster is unreachable or refuses
   */
  public void retain(Map<Topic<?>, Duration> retentions) {
    administer(admin -> Retention.apply(admin, retentions));
  }

  /** Returns how many partitions the devices are spread over. */
  public int partitions() {
    return awaitSamplePartitions().size();
  }

  private List<PartitionInfo> awaitSamplePartitions() {
    try (KafkaConsumer<String, byte[]> consumer = consumer(Map.of())) {
      return Partitions.describe(consumer, Topics.SAMPLES);
    }
  }

  private static NewTopic newTopic(Topic<?> topic, int partitions, short replicas) {
    int count = topic.equals(Topics.PROGRESS) || topic.equals(Topics.REJECTED) ? 1 : partitions;
    Map<String, String> configs = new HashMap<>(topic.configs());
    configs.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, inSync(replicas));
    return new NewTopic(topic.name(), count, replicas).configs(configs);
  }

  /** Of three replicas, any one may be lost without a pause and without an acknowledged record. */
  private static String inSync(int replicas) {
    return Integer.toString(Math.max(1, replicas - 1));
  }

  private static int samplePartitions(Admin admin) throws ExecutionException, InterruptedException {
    return admin
        .describeTopics(List.of(Topics.SAMPLES.name()))
        .allTopicNames()
        .get()
        .values()
        .stream()
        .mapToInt(topic -> topic.partitions().size())
        .sum();
  }

  private static void awaitCreation(KafkaFuture<Void> creation)
      throws ExecutionException, InterruptedException {
    try {
      creation.get();
    } catch (ExecutionException e) {
      // Services that start together race to create the same topics.
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  private String explain(Exception failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    boolean secured = overrides.containsKey(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG);
    return cause instanceof TimeoutException
        ? "no Kafka broker answered at %s within %d s; start one, or correct --bootstrap-servers%s"
            .formatted(
                bootstrapServers,
                FIRST_CONTACT.toSeconds(),
                secured ? " or kafka.security.protocol" : "")
        : "cannot use Kafka at %s: %s%s"
            .formatted(
                bootstrapServers,
                cause.getMessage(),
                overrides.isEmpty() ? "" : "; check the kafka.* settings");
  }
}
