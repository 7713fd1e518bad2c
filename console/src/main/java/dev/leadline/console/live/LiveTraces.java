package dev.leadline.console.live;

import dev.leadline.console.live.FilteredStream.LeadChoice;
import dev.leadline.console.ward.ConsumerThread;
import dev.leadline.console.ward.RecordDecoder;
import dev.leadline.console.ward.WardFeed;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.SampleBlock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Fills a {@link LiveTrace} for each device that somebody watches. It fetches only the partitions
 * that hold one, and decodes only their records, so its cost follows the screens and not the fleet.
 */
public final class LiveTraces implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);

  /** Limits how long a new tile's first seconds may hold up the others on a busy partition. */
  private static final long LONGEST_REWIND_RECORDS = 20_000;

  private static final List<Topic<?>> TOPICS = List.of(Topics.SAMPLES, Topics.BEATS);

  /** Only the follower's thread touches the offsets. */
  private static final class Watched {
    final LiveTrace trace;
    final Map<String, Long> lastOffsets = new HashMap<>();
    int viewers;
    boolean started;

    Watched(LiveTrace trace) {
      this.trace = trace;
    }
  }

  private final Map<String, Watched> watched = new ConcurrentHashMap<>();
  private final AtomicBoolean changed = new AtomicBoolean();
  private final LeadChoice choice;
  private final InstantSource clock;
  private final KafkaConsumer<String, byte[]> consumer;
  private final ConsumerThread follower;

  public LiveTraces(Cluster cluster, LeadChoice choice, InstantSource clock) {
    this.choice = choice;
    this.clock = clock;
    this.consumer = cluster.consumer(WardFeed.FOLLOWING);
    this.follower = ConsumerThread.start("console-waveforms", consumer, this::step);
  }

  /** Returns a device's trace, which is kept filled until each viewer has released it. */
  public synchronized LiveTrace watch(String deviceId) {
    Watched device =
        watched.computeIfAbsent(deviceId, id -> new Watched(new LiveTrace(id, choice)));
    if (device.viewers++ == 0) {
      changed.set(true);
    }
    return device.trace;
  }

  public synchronized void release(String deviceId) {
    Watched device = watched.get(deviceId);
    if (device != null && --device.viewers == 0) {
      watched.remove(deviceId);
      changed.set(true);
    }
  }

  /** Returns how many devices are watched. */
  public int count() {
    return watched.size();
  }

  private boolean step() {
    if (changed.getAndSet(false)) {
      try {
        reassign();
      } catch (RuntimeException e) {
        changed.set(true);
        throw e;
      }
    }
    if (consumer.assignment().isEmpty()) {
      LockSupport.parkNanos(POLL.toNanos());
    } else {
      consumer.poll(POLL).forEach(this::take);
    }
    return true;
  }

  private void reassign() {
    Map<String, Watched> devices = Map.copyOf(watched);
    Set<TopicPartition> wanted = new HashSet<>();
    Set<TopicPartition> rewound = new HashSet<>();
    devices.forEach(
        (id, device) -> {
          for (Topic<?> topic : TOPICS) {
            TopicPartition partition = Partitions.ofDevice(consumer, topic, id);
            wanted.add(partition);
            if (!device.started) {
              rewound.add(partition);
            }
          }
        });
    Instant recent = clock.instant().minusSeconds(LiveTrace.KEPT_SECONDS);
    Map<TopicPartition, Long> starts = ConsumerThread.offsetsAt(consumer, rewound, recent);
    consumer
        .endOffsets(rewound)
        .forEach((p, end) -> starts.merge(p, end - LONGEST_REWIND_RECORDS, Math::max));
    consumer.assign(wanted);
    starts.forEach(consumer::seek);
    devices.values().forEach(device -> device.started = true);
  }

  private void take(ConsumerRecord<String, byte[]> record) {
    Watched device = record.key() == null ? null : watched.get(record.key());
    if (device == null
        || !device.started
        || record.offset() <= device.lastOffsets.getOrDefault(record.topic(), -1L)) {
      return;
    }
    device.lastOffsets.put(record.topic(), record.offset());
    if (record.topic().equals(Topics.BEATS.name())) {
      BeatRecord beat = RecordDecoder.decode(Topics.BEATS, record);
      if (beat != null) {
        device.trace.accept(beat);
      }
      return;
    }
    SampleBlock block = RecordDecoder.decode(Topics.SAMPLES, record);
    try {
      if (block != null) {
        device.trace.accept(block);
      }
    } catch (RuntimeException e) {
      RecordDecoder.skip(record, e);
    }
  }

  @Override
  public void close() {
    follower.close();
  }
}
