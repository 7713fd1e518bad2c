package dev.leadline.loadtest.bench;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertChange;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.Control;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.service.Failure;
import dev.leadline.service.Service;
import dev.leadline.simulator.ScheduledDevice;
import dev.leadline.simulator.ScheduledFleet;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;

/** An ordinary consumer of committed results, which notes when it read each. */
final class ResultObserver implements Service {
  private static final Duration POLL = Duration.ofMillis(100);

  /** Takes what concerns the fleet's devices, on the observer's thread. */
  interface Listener {
    /** A beat, or with no analysis a block, that the first {@code seenIndex} samples completed. */
    void result(ScheduledDevice device, long seenIndex, long readNanos);

    default void beat(int deviceNumber, BeatRecord beat) {}

    default void alert(ScheduledDevice device, AlertRecord alert) {}
  }

  private final ScheduledFleet fleet;
  private final Listener listener;
  private final KafkaConsumer<String, byte[]> consumer;
  private final Thread thread = new Thread(this::follow, "bench-observer");
  private final Map<ScheduledDevice, Long> lastIndexes = new HashMap<>();
  private final long[] upToMs;
  private final AtomicLong duplicates = new AtomicLong();
  private final AtomicLong delayAlerts = new AtomicLong();
  private final AtomicLong longestLagMs = new AtomicLong();
  private volatile long passedMs;
  private volatile @Nullable KafkaException failure;

  ResultObserver(Cluster cluster, boolean passThrough, ScheduledFleet fleet, Listener listener) {
    this.fleet = fleet;
    this.listener = listener;
    this.upToMs = new long[cluster.partitions()];
    consumer = cluster.consumer(Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000));
    List<TopicPartition> partitions =
        Partitions.of(
            consumer,
            passThrough ? PassThrough.OUTPUT : Topics.BEATS,
            Topics.ALERTS,
            Topics.PROGRESS);
    consumer.assign(partitions);
    consumer.endOffsets(partitions).forEach(consumer::seek);
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns the time up to which all that the gateways received has been through the pipeline. */
  long passedMs() {
    if (failure != null) {
      throw Failure.of("cannot read the results: " + failure.getMessage(), failure);
    }
    return passedMs;
  }

  /** Returns how many beats came that were not after their device's last. */
  long duplicates() {
    return duplicates.get();
  }

  /** Returns how often MONITORING_DELAYED was raised. */
  long delayAlerts() {
    return delayAlerts.get();
  }

  /** Returns the furthest that {@link #passedMs} has been behind since the last call. */
  Duration takeLongestLag() {
    return Duration.ofMillis(longestLagMs.getAndSet(0));
  }

  /**
   * Waits until every stream has ended and all its results have been read, and says if they were.
   */
  boolean awaitEnd() {
    if (!BoundedWait.whileMoving(fleet::unfinished, () -> fleet.unfinished() == 0)) {
      return false;
    }
    // A second pulse later, the results that were committed with the first have been read too.
    long endMs = System.currentTimeMillis() + 1000;
    return BoundedWait.whileMoving(this::passedMs, () -> passedMs() > endMs);
  }

  private void follow() {
    try (consumer) {
      while (true) {
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        long nowNanos = System.nanoTime();
        records.forEach(record -> take(record, nowNanos));
        if (passedMs > 0) {
          longestLagMs.accumulateAndGet(System.currentTimeMillis() - passedMs, Math::max);
        }
        passedMs = Arrays.stream(upToMs).min().orElseThrow();
      }
    } catch (WakeupException e) {
      // That is how close ends it.
    } catch (KafkaException e) {
      failure = e;
    }
  }

  private void take(ConsumerRecord<String, byte[]> record, long nowNanos) {
    ScheduledDevice device = record.key() == null ? null : fleet.devices().get(record.key());
    try {
      if (record.topic().equals(Topics.PROGRESS.name())) {
        progress(record.key(), Topics.PROGRESS.serde().decode(record.value()));
      } else if (record.topic().equals(Topics.ALERTS.name())) {
        alert(device, Topics.ALERTS.serde().decode(record.value()), nowNanos);
      } else if (device != null && record.topic().equals(Topics.BEATS.name())) {
        beat(device, Topics.BEATS.serde().decode(record.value()), nowNanos);
      } else if (device != null) {
        copiedBlock(device, Topics.SAMPLES.serde().decode(record.value()), nowNanos);
      }
    } catch (SerializationException e) {
      // A drill has put it there. Had a service, the result would be missed and count as lost.
    }
  }

  private void progress(String partition, Control control) {
    if (control.getBody() instanceof Pulse pulse) {
      upToMs[Integer.parseInt(partition)] = pulse.getUpTo().toEpochMilli();
    }
  }

  private void beat(ScheduledDevice device, BeatRecord beat, long nowNanos) {
    if (device.sends(beat.getStreamId())) {
      countIfRepeated(device, beat.getIndex());
      listener.beat(device.number(), beat);
      listener.result(device, beat.getSeenIndex(), nowNanos);
    }
  }

  private void copiedBlock(ScheduledDevice device, SampleBlock block, long nowNanos) {
    countIfRepeated(device, block.getFirstIndex());
    int length = block.getChannels().get(0).getDeltas().size();
    listener.result(device, block.getFirstIndex() + length, nowNanos);
  }

  private void alert(@Nullable ScheduledDevice device, AlertRecord alert, long nowNanos) {
    boolean raised = alert.getChange() == AlertChange.RAISED;
    if (alert.getDeviceId().equals(Topics.NO_DEVICE)) {
      delayAlerts.addAndGet(raised ? 1 : 0);
    } else if (device != null && device.sends(alert.getStreamId())) {
      listener.alert(device, alert);
      Double seenSeconds = alert.getRaisedSeconds();
      if (raised && seenSeconds != null) {
        double rateHz = fleet.signals().profile().signal().rateHz();
        listener.result(device, Math.round(seenSeconds * rateHz), nowNanos);
      }
    }
  }

  private void countIfRepeated(ScheduledDevice device, long index) {
    long last = lastIndexes.getOrDefault(device, -1L);
    if (index <= last) {
      duplicates.incrementAndGet();
    } else {
      lastIndexes.put(device, index);
    }
  }

  /** After this, whatever the listener has gathered may be read. */
  @Override
  public void close() {
    consumer.wakeup();
    BoundedWait.within(BoundedWait.LONG, () -> !thread.isAlive());
  }
}
