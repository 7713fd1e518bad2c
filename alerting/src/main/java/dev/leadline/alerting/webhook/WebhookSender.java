package dev.leadline.alerting.webhook;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.service.Host;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers {@code ecg.alerts} to one receiver, at least once and in order for each device.
 *
 * <p>It has a thread and a consumer group of its own. The topic is its queue and the group's offset
 * its place in it, so a receiver that is down holds up nobody else and misses nothing.
 */
final class WebhookSender {
  private static final Logger LOG = LoggerFactory.getLogger(WebhookSender.class);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration LONGEST_STOP = Duration.ofSeconds(2);
  private static final long FIRST_RETRY_MS = 500;
  private static final long LONGEST_RETRY_MS = 30_000;

  private final String name;
  private final Endpoint endpoint;
  private final Cluster cluster;
  private final Counter delivered;
  private final Counter failed;
  private final Thread thread;
  private final CountDownLatch stop = new CountDownLatch(1);

  /** The pause after the last failure; 0 while the receiver is well. */
  private long retryMs;

  WebhookSender(Receiver receiver, Host host, Cluster cluster) {
    this.name = receiver.name();
    this.endpoint = new Endpoint(receiver, host);
    this.cluster = cluster;
    this.delivered = attempts(host, name, "delivered");
    this.failed = attempts(host, name, "failed");
    this.thread = new Thread(this::run, "webhook-" + name);
    thread.setDaemon(true);
  }

  void start() {
    keepPlace();
    thread.start();
  }

  void requestStop() {
    stop.countDown();
  }

  /** A request that is still under way is given up, and made again after the next start. */
  void awaitStop() {
    try {
      thread.join(LONGEST_STOP.toMillis());
      thread.interrupt();
      thread.join(LONGEST_STOP.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A new receiver gets every alert from now on, but not the months before. */
  private void keepPlace() {
    try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(consumerSettings())) {
      Set<TopicPartition> partitions = Set.copyOf(Partitions.of(consumer, Topics.ALERTS));
      if (consumer.committed(partitions).values().stream().allMatch(Objects::isNull)) {
        Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
        consumer
            .endOffsets(partitions)
            .forEach((p, end) -> ends.put(p, new OffsetAndMetadata(end)));
        consumer.commitSync(ends);
      }
    } catch (CommitFailedException e) {
      LOG.debug("Another instance has just started webhook {}", name, e);
    }
  }

  private void run() {
    KafkaConsumer<String, byte[]> consumer = cluster.consumer(consumerSettings());
    try {
      consumer.subscribe(List.of(Topics.ALERTS.name()));
      long pauseMs = 0;
      while (!stop.await(pauseMs, TimeUnit.MILLISECONDS)) {
        pauseMs = deliverNext(consumer);
      }
    } catch (InterruptedException e) {
      LOG.debug("Webhook {} stopped in the middle of a request", name, e);
    } finally {
      consumer.close(CloseOptions.timeout(LONGEST_STOP));
    }
  }

  /** Tries the next record, if there is one, and returns how long to pause. */
  private long deliverNext(KafkaConsumer<String, byte[]> consumer) throws InterruptedException {
    try {
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        if (!deliver(record)) {
          consumer.seek(partition, record.offset());
          return retryMs;
        }
        consumer.commitSync(Map.of(partition, new OffsetAndMetadata(record.offset() + 1)));
      }
      return 0;
    } catch (KafkaException e) {
      LOG.debug("Webhook {} is waiting for Kafka", name, e);
      return FIRST_RETRY_MS;
    }
  }

  /** Returns whether the record is done with. */
  private boolean deliver(ConsumerRecord<String, byte[]> record) throws InterruptedException {
    AlertRecord alert;
    try {
      alert = Topics.ALERTS.serde().decode(record.value() == null ? new byte[0] : record.value());
    } catch (SerializationException e) {
      LOG.warn("Webhook {} skipped offset {}: {}", name, record.offset(), e.getMessage());
      return true;
    }
    Optional<String> problem = endpoint.post(alert);
    if (problem.isPresent() && retryMs == 0) {
      LOG.warn("Webhook {} failed: {}. Its alerts are kept and retried.", name, problem.get());
    } else if (problem.isEmpty() && retryMs > 0) {
      LOG.info("Webhook {} is being delivered again", name);
    }
    (problem.isEmpty() ? delivered : failed).increment();
    retryMs =
        problem.isEmpty() ? 0 : Math.min(LONGEST_RETRY_MS, Math.max(FIRST_RETRY_MS, 2 * retryMs));
    return problem.isEmpty();
  }

  private Map<String, Object> consumerSettings() {
    return Map.of(
        ConsumerConfig.GROUP_ID_CONFIG, "leadline-webhook-" + name,
        ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1,
        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 6000,
        ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
  }

  private static Counter attempts(Host host, String name, String outcome) {
    return Counter.builder("leadline.webhook.attempts")
        .description("Requests to webhook receivers")
        .tags("webhook", name, "outcome", outcome)
        .register(host.meters());
  }
}
