package dev.leadline.gateway.spool;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.SamplesMark;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.DeviceStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.PartitionInfo;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers the spool to Kafka in order, on a thread of its own. A pulse is sent only once Kafka has
 * acknowledged every block before it, which is what makes it a promise.
 */
public final class Forwarder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Forwarder.class);
  private static final long MOST_UNACKNOWLEDGED_BYTES = 4 << 20;
  private static final long BUSY_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
  private static final long IDLE_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long STALLED_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long DRAIN_MILLIS = 3000;
  private static final Future<?> NOTHING_SENT = CompletableFuture.completedFuture(null);

  /** An outage is waited out, since only the same producer can retry without a duplicate. */
  private static final Map<String, ?> PRODUCER_SETTINGS =
      Map.of(
          ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE,
          ProducerConfig.MAX_BLOCK_MS_CONFIG, Integer.MAX_VALUE);

  private record Sent(Future<?> outcome, long end, @Nullable Entry pulse) {}

  /** A pulse whose blocks Kafka has, with each partition's {@link SamplesMark}. */
  private record Due(Entry pulse, Map<Integer, Long> marks) {}

  private final Spool spool;
  private final Cluster cluster;
  private final Thread thread = new Thread(this::deliverUntilClosed, "gateway-forwarder");
  private final Map<String, DeviceStatus> statuses = new ConcurrentHashMap<>();
  private final Queue<Sent> unacknowledged = new ArrayDeque<>();
  private final Map<Integer, Long> marks = new HashMap<>();
  private long sentUpTo;
  private long next;
  private volatile long progressNanos = System.nanoTime();
  private volatile @Nullable String refusal;
  private volatile boolean draining;
  private volatile boolean closed;

  private Forwarder(Spool spool, Cluster cluster) {
    this.spool = spool;
    this.cluster = cluster;
    this.sentUpTo = spool.written();
  }

  public static Forwarder start(Spool spool, Cluster cluster) {
    Forwarder forwarder = new Forwarder(spool, cluster);
    spool.onWritten(() -> LockSupport.unpark(forwarder.thread));
    forwarder.thread.setDaemon(true);
    forwarder.thread.start();
    return forwarder;
  }

  /** Sends a device's status when it can. Of several, only the latest matters. */
  public void report(DeviceStatus status) {
    statuses.put(status.getDeviceId(), status);
  }

  /** Returns why samples are not reaching Kafka, if they are not. Any thread may ask. */
  public Optional<String> problem() {
    if (System.nanoTime() - progressNanos < STALLED_NANOS) {
      return Optional.empty();
    }
    return Optional.of(
        refusal == null
            ? "Kafka at " + cluster.bootstrapServers() + " does not answer"
            : "cannot deliver to Kafka: " + refusal);
  }

  /** Gives Kafka a few seconds to take what is left. The rest stays in the spool. */
  @Override
  public void close() {
    draining = true;
    try {
      thread.join(problem().isEmpty() ? DRAIN_MILLIS : 1);
      closed = true;
      thread.interrupt();
      thread.join(DRAIN_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void deliverUntilClosed() {
    while (!closed) {
      try {
        deliverWithOneProducer();
        return;
      } catch (IOException | ExecutionException | RuntimeException e) {
        refusal = (e.getCause() == null ? e : e.getCause()).getMessage();
        LOG.debug("Delivery starts again from the last block acknowledged", e);
        for (long end = System.nanoTime() + RETRY_NANOS; !closed && System.nanoTime() < end; ) {
          LockSupport.parkNanos(IDLE_WAIT_NANOS);
        }
      } catch (InterruptedException e) {
        return;
      }
    }
  }

  private void deliverWithOneProducer()
      throws IOException, ExecutionException, InterruptedException {
    unacknowledged.clear();
    Producer<String, byte[]> producer = cluster.producer(PRODUCER_SETTINGS);
    try {
      long doubtfulUpTo = Math.min(sentUpTo, spool.delivered() + 2 * MOST_UNACKNOWLEDGED_BYTES);
      AlreadyDelivered already = AlreadyDelivered.find(spool, doubtfulUpTo, cluster, producer);
      next = spool.delivered();
      while (!closed && !(draining && spool.backlogBytes() == 0)) {
        settle(producer);
        if (next < spool.written() && next - spool.delivered() < MOST_UNACKNOWLEDGED_BYTES) {
          sendMore(producer, already);
        } else {
          LockSupport.parkNanos(unacknowledged.isEmpty() ? IDLE_WAIT_NANOS : BUSY_WAIT_NANOS);
        }
      }
      sendStatuses(producer);
      producer.flush();
    } finally {
      Thread.interrupted();
      producer.close(Duration.ZERO);
    }
  }

  private void sendMore(Producer<String, byte[]> producer, AlreadyDelivered already)
      throws IOException {
    next =
        spool.read(
            next,
            (entry, end) -> {
              if (entry.kind() == Entry.Kind.PULSE) {
                unacknowledged.add(new Sent(NOTHING_SENT, end, entry));
              } else if (!already.contains(entry)) {
                Future<?> outcome = producer.send(record(Topics.SAMPLES.name(), null, entry));
                unacknowledged.add(new Sent(outcome, end, null));
              }
            });
    unacknowledged.add(new Sent(NOTHING_SENT, next, null));
    sentUpTo = Math.max(sentUpTo, next);
  }

  private void settle(Producer<String, byte[]> producer)
      throws IOException, ExecutionException, InterruptedException {
    long delivered = spool.delivered();
    List<Due> pulses = new ArrayList<>();
    while (!unacknowledged.isEmpty() && unacknowledged.element().outcome().isDone()) {
      Sent sent = unacknowledged.remove();
      if (sent.outcome().get() instanceof RecordMetadata written
          && written.topic().equals(Topics.SAMPLES.name())) {
        marks.merge(written.partition(), written.offset(), Math::max);
      }
      delivered = sent.end();
      if (sent.pulse() != null) {
        pulses.add(new Due(sent.pulse(), Map.copyOf(marks)));
        marks.clear();
      }
    }
    if (delivered > spool.delivered()) {
      spool.markDelivered(delivered);
      progressNanos = System.nanoTime();
      refusal = null;
      pulses.forEach(pulse -> sendPulse(pulse, producer));
      sendStatuses(producer);
    }
  }

  /** Delivery waits for the pulse too, so that an outage shows even when no device is sending. */
  private void sendPulse(Due due, Producer<String, byte[]> producer) {
    for (PartitionInfo partition : producer.partitionsFor(Topics.CONTROL.name())) {
      ProducerRecord<String, byte[]> record =
          record(partition.topic(), partition.partition(), due.pulse());
      Long mark = due.marks().get(partition.partition());
      if (mark != null) {
        SamplesMark.put(record.headers(), mark);
      }
      unacknowledged.add(new Sent(producer.send(record), next, null));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A lost status is replaced within seconds.
  private void sendStatuses(Producer<String, byte[]> producer) {
    for (String deviceId : List.copyOf(statuses.keySet())) {
      byte[] value = Topics.DEVICES.serde().encode(statuses.remove(deviceId));
      producer.send(new ProducerRecord<>(Topics.DEVICES.name(), deviceId, value));
    }
  }

  private static ProducerRecord<String, byte[]> record(
      String topic, @Nullable Integer partition, Entry entry) {
    return new ProducerRecord<>(
        topic, partition, entry.timestampMillis(), entry.deviceId(), entry.value());
  }
}
