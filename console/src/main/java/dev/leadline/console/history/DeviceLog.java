package dev.leadline.console.history;

import dev.leadline.console.ward.RecordDecoder;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.schemas.LogReader;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * One device's records on one topic, among those of the others in its partition. Kafka indexes
 * records by when they were received, which a backlog or a fast replay parts from when the signal
 * was taken; so a signal time is found by a guess, and by bisection if that misses.
 */
final class DeviceLog<V extends SpecificRecordBase> {
  private static final Duration LONGEST_READ = Duration.ofSeconds(15);

  /** A device that is sending leaves a record on each topic within this time. */
  private static final Duration LONGEST_ABSENCE = Duration.ofSeconds(12);

  /** Fewer offsets than this are quicker to read than to bisect. */
  private static final int SHORT_STRETCH = 300;

  /** So many records of other devices are passed over in search of what a device sent late. */
  private static final int LONGEST_SEARCH = 200_000;

  private final Consumer<String, byte[]> consumer;
  private final Topic<V> topic;
  private final String deviceId;
  private final TopicPartition partition;
  private final Instant since;
  private final long deadlineNanos = System.nanoTime() + LONGEST_READ.toNanos();
  private final long logEnd;
  private final long begin;
  private final long end;

  /** Opens the records received from {@code since} on, and before {@code until} if it is given. */
  DeviceLog(
      Consumer<String, byte[]> consumer,
      Topic<V> topic,
      String deviceId,
      Instant since,
      @Nullable Instant until) {
    this.consumer = consumer;
    this.topic = topic;
    this.deviceId = deviceId;
    this.since = since;
    this.partition = Partitions.ofDevice(consumer, topic, deviceId);
    consumer.assign(List.of(partition));
    this.logEnd = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
    this.begin = offsetAt(since);
    this.end = until == null ? logEnd : offsetAt(until);
  }

  long begin() {
    return begin;
  }

  long end() {
    return end;
  }

  /** Passes on the device's values from one offset to another, until {@code more} says no. */
  void read(long from, long to, Predicate<V> more) {
    scan(from, to, (record, value) -> value == null || more.test(value));
  }

  /** Passes on the device's values whose signal time is from {@code from} to {@code to}. */
  void readBetween(
      Instant from, Instant to, Function<V, Instant> time, java.util.function.Consumer<V> use) {
    long start = find(from, time);
    AtomicLong lastOwn = new AtomicLong(start);
    scan(
        start,
        end,
        (record, value) -> {
          if (value == null) {
            return record.offset() - lastOwn.get() < LONGEST_SEARCH;
          }
          lastOwn.set(record.offset());
          Instant at = time.apply(value);
          if (!at.isBefore(from) && !at.isAfter(to)) {
            use.accept(value);
          }
          return !at.isAfter(to);
        });
  }

  /** Returns an offset at or shortly before the device's first record from a signal time on. */
  long find(Instant target, Function<V, Instant> time) {
    Instant early = target.minusSeconds(1);
    long guess = Math.max(begin, Math.min(end, offsetAt(early)));
    Instant there = timeAt(guess, time);
    if (there != null && !there.isAfter(target) && there.isAfter(early.minus(LONGEST_ABSENCE))) {
      return guess;
    }
    long low = begin;
    long high = end;
    while (high - low > SHORT_STRETCH) {
      long middle = (low + high) >>> 1;
      Instant found = timeAt(middle, time);
      if (found != null && found.isBefore(target)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Returns the signal time of the device's next record from an offset; the time of receipt there,
   * if the device was absent; or null if the log ends first.
   */
  @Nullable Instant timeAt(long offset, Function<V, Instant> time) {
    List<Instant> receipt = new ArrayList<>();
    List<Instant> found = new ArrayList<>();
    scan(
        offset,
        end,
        (record, value) -> {
          Instant received = Instant.ofEpochMilli(record.timestamp());
          if (receipt.isEmpty()) {
            receipt.add(received);
          }
          if (value != null) {
            found.add(time.apply(value));
          } else if (received.isAfter(receipt.get(0).plus(LONGEST_ABSENCE))) {
            found.add(receipt.get(0));
          }
          return found.isEmpty();
        });
    return found.isEmpty() ? null : found.get(0);
  }

  private long offsetAt(Instant received) {
    OffsetAndTimestamp found =
        consumer
            .offsetsForTimes(Map.of(partition, Math.max(0, received.toEpochMilli())))
            .get(partition);
    return found == null ? logEnd : Math.min(logEnd, found.offset());
  }

  /** Passes on every record, with its value if it is this wearer's. */
  private void scan(
      long from, long to, BiPredicate<ConsumerRecord<String, byte[]>, @Nullable V> more) {
    new LogReader(consumer, this::requireTimeLeft)
        .read(
            partition,
            from,
            to,
            record -> {
              boolean own =
                  deviceId.equals(record.key()) && record.timestamp() >= since.toEpochMilli();
              return more.test(record, own ? RecordDecoder.decode(topic, record) : null);
            });
  }

  private boolean requireTimeLeft() {
    if (System.nanoTime() - deadlineNanos > 0) {
      throw Kind.UNAVAILABLE.because(
          "Kafka did not give that history within %d s. Try again, or ask for less."
              .formatted(LONGEST_READ.toSeconds()));
    }
    return true;
  }
}
