package dev.leadline.console.audit;

import dev.leadline.schemas.Cluster;
import dev.leadline.service.Failure;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Appends to the one trail that all consoles and commands share. Any thread may use it. */
public final class AuditTrail implements AutoCloseable {
  public static final Setting<Integer> RETENTION_DAYS =
      Setting.whole(
          "audit.retention_days",
          365,
          1,
          36_500,
          "Days for which the audit trail is kept. A console applies it when it starts.");

  private static final Logger LOG = LoggerFactory.getLogger(AuditTrail.class);
  private static final int OPERATOR_WAIT_MS = 2_000;
  private static final int COMMAND_WAIT_MS = 30_000;

  private final KafkaProducer<String, byte[]> producer;

  private AuditTrail(Cluster cluster, int longestBlockMs) {
    producer =
        cluster.producer(
            Map.of(
                ProducerConfig.LINGER_MS_CONFIG,
                0,
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "none",
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                longestBlockMs));
  }

  /** Opens the trail for a console, and applies the retention. */
  public static AuditTrail open(Cluster cluster, Settings settings) {
    AuditTopic.prepare(cluster, Duration.ofDays(settings.get(RETENTION_DAYS)), true);
    return new AuditTrail(cluster, OPERATOR_WAIT_MS);
  }

  /**
   * Records that this process's user is about to export devices' data, or throws a {@link Failure}.
   *
   * @param detail the format and time range, and never a patient's name
   */
  public static void recordExport(
      Cluster cluster, Settings settings, Collection<String> deviceIds, String detail) {
    String action = AuditEntry.Action.EXPORT.name();
    String actor = "os:" + System.getProperty("user.name");
    String machine = machine();
    try (AuditTrail trail = new AuditTrail(cluster, COMMAND_WAIT_MS)) {
      AuditTopic.prepare(cluster, Duration.ofDays(settings.get(RETENTION_DAYS)), false);
      List<Future<?>> sent = new ArrayList<>();
      for (String id : deviceIds) {
        sent.add(trail.send(new AuditEntry(Instant.now(), action, actor, machine, id, "", detail)));
      }
      for (Future<?> entry : sent) {
        entry.get(COMMAND_WAIT_MS, TimeUnit.MILLISECONDS);
      }
    } catch (ExecutionException | TimeoutException | KafkaException e) {
      throw Failure.of(
          "cannot record the export in the audit trail: %s; check that you may write to the topic %s"
              .formatted(e.getCause() == null ? e : e.getCause().getMessage(), AuditTopic.NAME),
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Failure.of("stopped before the export was recorded in the audit trail", e);
    }
  }

  /**
   * Appends an entry, and waits briefly for Kafka. An outage must not keep an operator out, so the
   * entry then stays queued, and goes to the log if Kafka never takes it.
   */
  public void record(AuditEntry entry) {
    try {
      send(entry).get(OPERATOR_WAIT_MS, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("Kafka has not confirmed an audit entry", e);
    } catch (KafkaException | IllegalStateException e) {
      logInstead(entry);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Future<?> send(AuditEntry entry) {
    byte[] value = entry.json().toBuffer().getBytes();
    return producer.send(
        new ProducerRecord<>(AuditTopic.NAME, AuditTopic.PARTITION.partition(), null, value),
        (written, failure) -> {
          if (failure != null) {
            logInstead(entry);
          }
        });
  }

  /** A patient's id may be a record number, so it stays out of the log. */
  private static void logInstead(AuditEntry entry) {
    LOG.error("Kafka did not take this audit entry: {}", entry.json().put("patientId", ""));
  }

  private static String machine() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return "";
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(1));
  }
}
