package dev.leadline.service.streams;

import dev.leadline.service.Host;
import dev.leadline.service.Service;
import dev.leadline.service.Setting;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.UsePartitionTimeOnInvalidTimestamp;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A topology that runs exactly-once, with the waits that Kafka Streams has by default cut short.
 */
public final class StreamsService implements Service {
  public static final Setting<Integer> THREADS =
      Setting.whole(
          "streams.threads",
          0,
          0,
          256,
          "Threads for the processor, and for alerting. With 0 the processor has one a core and alerting half as many, up to one a partition.");

  private static final Logger LOG = LoggerFactory.getLogger(StreamsService.class);
  private static final Duration LONGEST_STOP = Duration.ofSeconds(10);

  /** The shortest session that a broker allows by default. */
  private static final int GONE_AFTER_MS = 6000;

  private static final Duration RESTART_PAUSE = Duration.ofSeconds(1);
  private static final String STOPPED = "stopped";

  private final KafkaStreams streams;

  private StreamsService(KafkaStreams streams) {
    this.streams = streams;
  }

  /**
   * Starts the topology, and reports it in the host's health under {@code name}.
   *
   * @param usualThreads how many threads it has unless the settings say
   * @param withCluster adds the cluster's address and the user's client settings
   */
  public static StreamsService start(
      String name,
      Topology topology,
      int usualThreads,
      Host host,
      UnaryOperator<Map<String, Object>> withCluster) {
    Properties settings = new Properties();
    settings.putAll(withCluster.apply(settings(name, usualThreads, host)));
    KafkaStreams streams = new KafkaStreams(topology, settings);
    streams.setUncaughtExceptionHandler(error -> restartThread(name, error));
    host.health().register(name, () -> problem(streams));
    host.health().registerVital(name, () -> problem(streams).filter(STOPPED::equals));
    streams.start();
    return new StreamsService(streams);
  }

  /** Returns a thread for every so many cores, and no more than would have a partition. */
  public static int threadPer(int cores, int partitions) {
    return Math.max(1, Math.min(partitions, Runtime.getRuntime().availableProcessors() / cores));
  }

  @Override
  public void close() {
    // Leaving the group lets another instance take over at once, not after the session's timeout.
    streams.close(
        CloseOptions.timeout(LONGEST_STOP)
            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
  }

  private static Map<String, Object> settings(String name, int usualThreads, Host host) {
    int threads = host.settings().get(THREADS);
    Map<String, Object> settings = new HashMap<>();
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "leadline-" + name);
    settings.put(
        StreamsConfig.STATE_DIR_CONFIG, host.dataDirectory().resolve("streams").toString());
    settings.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads == 0 ? usualThreads : threads);
    settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    settings.put(
        StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG,
        UsePartitionTimeOnInvalidTimestamp.class);
    settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, CommitPace.WHEN_BEHIND.toMillis());
    // Checkpoints are overwritten in place, so a store must be rebuilt after an abort, not rolled
    // back.
    settings.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, false);
    settings.put(StreamsConfig.POLL_MS_CONFIG, 25);
    settings.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
    // Partitions with records in hand are left out of a fetch, and must wait until it returns. So a
    // long wait for the quiet ones would throttle the busy ones.
    settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 50);
    settings.put(StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 10_000);
    settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000);
    // Nobody reads a record before its commit, and that sends whatever still lingers.
    settings.put(ProducerConfig.LINGER_MS_CONFIG, 1000);
    // A transaction's first write is often refused while the last one's commit completes.
    settings.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 10);
    // One full batch sends every other partition's too, so none should fill between commits.
    settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 512 * 1024);
    // Most of the bytes are filtered leads, which are soon deleted and which zstd is slow on.
    settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, GONE_AFTER_MS);
    // A dead instance's open transaction holds back every reader until it times out.
    settings.put(
        StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), GONE_AFTER_MS);
    settings.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
    settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
    return settings;
  }

  private static Optional<String> problem(KafkaStreams streams) {
    return switch (streams.state()) {
      case RUNNING -> Optional.empty();
      case CREATED, REBALANCING -> Optional.of("taking up its partitions");
      default -> Optional.of(STOPPED);
    };
  }

  private static StreamThreadExceptionResponse restartThread(String name, Throwable error) {
    Throwable cause = error;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    LOG.warn("The {} service is resuming from its last commit after: {}", name, cause.toString());
    LOG.debug("The failure in full", error);
    try {
      Thread.sleep(RESTART_PAUSE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return StreamThreadExceptionResponse.REPLACE_THREAD;
  }
}
