package dev.leadline.service.streams;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One task's states, a device each, kept live on the heap.
 *
 * <p>Saving a state for every record would cap a machine at a few thousand devices. So each is
 * saved about once a minute, and recovered by applying again the source topic's records since then.
 * The store holds the checkpoints and the span of offsets to replay. It commits in the same
 * transaction as the task's output, so recovery arrives at exactly the committed state.
 *
 * <p>The caller's duty: a state changes only as {@link Model#replay} would change it, unless {@link
 * #checkpoint} follows at once. Only the task's thread calls this class.
 */
public final class LiveStates<S> {
  /** How a device's state is made, saved and brought forward. */
  public interface Model<S> {
    S fresh(String device);

    /** Returns the state as bytes that carry their own format version. */
    byte[] save(S state);

    /** Returns the state that was saved, or throws {@link IllegalArgumentException}. */
    S restore(String device, byte[] saved);

    /** Applies a record as it was applied when live. Its output was published then. */
    void replay(S state, ConsumerRecord<String, byte[]> record);
  }

  private static final Logger LOG = LoggerFactory.getLogger(LiveStates.class);

  private static final byte SPAN_VERSION = 1;
  private static final String SPAN_KEY = "span";
  private static final String DEVICE_PREFIX = "device/";
  private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(1);

  /** Each device has its own period between these two, so checkpoints never bunch up. */
  private static final int SHORTEST_PERIOD_MS = 45_000;

  private static final int LONGEST_PERIOD_MS = 75_000;

  /** Bounds the replay for a device that sends faster than real time. */
  private static final int MOST_UNSAVED_RECORDS = 1000;

  private static final class Entry<S> {
    final S state;
    long lastOffset = -1;
    long firstUnsavedOffset;
    int unsavedRecords;
    long dueAtMs;

    /** The array that the store holds. */
    byte[] stored = new byte[0];

    /** What recovery has read, and the state has yet to be given. */
    List<ConsumerRecord<String, byte[]>> unreplayed = List.of();

    Entry(S state) {
      this.state = state;
    }
  }

  private final ProcessorContext<?, ?> context;
  private final KeyValueStore<String, byte[]> store;
  private final Model<S> model;
  private final Map<String, Entry<S>> entries = new LinkedHashMap<>();
  private long replayFrom;
  private long lastOffset = -1;

  private LiveStates(ProcessorContext<?, ?> context, String storeName, Model<S> model) {
    this.context = context;
    this.store = context.getStateStore(storeName);
    this.model = model;
  }

  /** Returns the store to connect to the processor. Its cache logs the span once per commit. */
  public static StoreBuilder<KeyValueStore<String, byte[]>> store(String name) {
    // Compaction skips the newest segment, and a restart reads whatever has not been compacted.
    Map<String, String> smallSegments =
        Map.of(
            TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(32 << 20),
            TopicConfig.SEGMENT_MS_CONFIG, Long.toString(Duration.ofMinutes(10).toMillis()));
    return Stores.keyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(name), Serdes.String(), Serdes.ByteArray())
        .withCachingEnabled()
        .withLoggingEnabled(smallSegments);
  }

  /** Returns the states as of the task's last commit. Call it from the processor's init. */
  public static <S> LiveStates<S> recover(
      ProcessorContext<?, ?> context,
      String storeName,
      String sourceTopic,
      SourceLog log,
      Model<S> model) {
    LiveStates<S> states = new LiveStates<>(context, storeName, model);
    try (KeyValueIterator<String, byte[]> stored = states.store.all()) {
      stored.forEachRemaining(item -> states.load(item.key, item.value));
    }
    if (states.replayFrom <= states.lastOffset) {
      TopicPartition partition = new TopicPartition(sourceTopic, context.taskId().partition());
      log.read(partition, states.replayFrom, states.lastOffset, states::keepForReplay);
    }
    context.schedule(SWEEP_INTERVAL, PunctuationType.WALL_CLOCK_TIME, states::sweep);
    return states;
  }

  /** Returns a device's state, for the source record in hand to be applied to it. */
  public S forSourceRecord(String device) {
    Entry<S> entry = entry(device);
    if (entry.unsavedRecords >= MOST_UNSAVED_RECORDS) {
      checkpoint(device);
    }
    long offset = context.recordMetadata().orElseThrow().offset();
    // The offset goes back only if someone has rewound the group, or the topic was made anew.
    replayFrom = Math.min(replayFrom, offset);
    lastOffset = offset;
    markUnsaved(device, entry, offset);
    storeSpan();
    return entry.state;
  }

  /** Returns the offset of the last source record that a state was given, or -1. */
  public long lastOffset() {
    return lastOffset;
  }

  /** Returns a device's state. */
  public S get(String device) {
    return entry(device).state;
  }

  /** Visits every device's state. The visitor may checkpoint. */
  public void forEach(BiConsumer<String, S> visitor) {
    entries.forEach((device, entry) -> visitor.accept(device, replayed(entry).state));
  }

  /** Saves a device's state now. */
  public void checkpoint(String device) {
    Entry<S> entry = entry(device);
    entry.stored =
        new DeviceCheckpoint(entry.lastOffset, model.save(entry.state)).writeOver(entry.stored);
    store.put(DEVICE_PREFIX + device, entry.stored);
    entry.unsavedRecords = 0;
  }

  private Entry<S> entry(String device) {
    return replayed(known(device));
  }

  private Entry<S> known(String device) {
    return entries.computeIfAbsent(device, id -> new Entry<>(model.fresh(id)));
  }

  /**
   * A device is replayed when it is first needed. Thousands at once would outlast the transaction
   * of a task that is at work already, and the thread would then lose all its tasks and start
   * again.
   */
  private Entry<S> replayed(Entry<S> entry) {
    if (!entry.unreplayed.isEmpty()) {
      entry.unreplayed.forEach(record -> model.replay(entry.state, record));
      entry.unreplayed = List.of();
    }
    return entry;
  }

  private void markUnsaved(String device, Entry<S> entry, long offset) {
    if (entry.unsavedRecords++ == 0) {
      // Fibonacci hashing spreads even ids like bed-1, bed-2 evenly from 0 to 2^32.
      long scattered = Integer.toUnsignedLong(device.hashCode() * 0x9E3779B1);
      entry.firstUnsavedOffset = offset;
      entry.dueAtMs =
          context.currentSystemTimeMs()
              + SHORTEST_PERIOD_MS
              + ((scattered * (LONGEST_PERIOD_MS - SHORTEST_PERIOD_MS)) >> Integer.SIZE);
    }
    entry.lastOffset = offset;
  }

  private void sweep(long nowMs) {
    long oldestUnsaved = lastOffset + 1;
    for (Map.Entry<String, Entry<S>> item : entries.entrySet()) {
      Entry<S> entry = item.getValue();
      if (entry.unsavedRecords > 0 && nowMs >= entry.dueAtMs) {
        checkpoint(item.getKey());
      } else if (entry.unsavedRecords > 0) {
        oldestUnsaved = Math.min(oldestUnsaved, entry.firstUnsavedOffset);
      }
    }
    if (oldestUnsaved != replayFrom) {
      replayFrom = oldestUnsaved;
      storeSpan();
    }
  }

  private void storeSpan() {
    ByteBuffer span = ByteBuffer.allocate(1 + 2 * Long.BYTES);
    store.put(SPAN_KEY, span.put(SPAN_VERSION).putLong(replayFrom).putLong(lastOffset).array());
  }

  private void load(String key, byte[] value) {
    if (key.equals(SPAN_KEY)) {
      ByteBuffer bytes = ByteBuffer.wrap(value);
      DeviceCheckpoint.readVersion(bytes, SPAN_VERSION);
      replayFrom = bytes.getLong();
      lastOffset = bytes.getLong();
      return;
    }
    String device = key.substring(DEVICE_PREFIX.length());
    DeviceCheckpoint saved = DeviceCheckpoint.read(value);
    S state;
    try {
      state = model.restore(device, saved.state());
    } catch (IllegalArgumentException e) {
      // Stopping here would leave every other device of the task unwatched as well.
      LOG.error("Device {} starts afresh, because its {}", device, e.getMessage());
      state = model.fresh(device);
    }
    Entry<S> entry = new Entry<>(state);
    entry.lastOffset = saved.lastOffset();
    entry.stored = value;
    entries.put(device, entry);
  }

  private void keepForReplay(ConsumerRecord<String, byte[]> record) {
    String device = record.key();
    if (device != null && !device.isEmpty() && record.offset() > known(device).lastOffset) {
      Entry<S> entry = known(device);
      markUnsaved(device, entry, record.offset());
      entry.unreplayed = entry.unreplayed.isEmpty() ? new ArrayList<>() : entry.unreplayed;
      entry.unreplayed.add(record);
    }
  }
}
