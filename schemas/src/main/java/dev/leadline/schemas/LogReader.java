package dev.leadline.schemas;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Reads partitions from one offset up to another, on the thread that owns the consumer. A read may
 * take any time while it advances. If none of its partitions advances for 30 s, it throws a {@link
 * TimeoutException} that says where each one stands.
 */
public final class LogReader {
  /** Outlasts a broker's failover, and the open transaction of a service that has died. */
  private static final Duration LONGEST_STALL = Duration.ofSeconds(30);

  private static final Duration POLL = Duration.ofMillis(100);

  /** Takes a record, and returns whether more are wanted. */
  @FunctionalInterface
  public interface Visitor<E extends Exception> {
    boolean visit(ConsumerRecord<String, byte[]> record) throws E;
  }

  private final Consumer<String, byte[]> consumer;
  private final BooleanSupplier stillWanted;
  private final Duration longestStall;

  /** Each read assigns {@code consumer} its partitions. The caller closes it. */
  public LogReader(Consumer<String, byte[]> consumer) {
    this(consumer, () -> true);
  }

  /**
   * A reader for a caller that has only so much time.
   *
   * @param stillWanted is asked before each poll, whether or not records come; false ends the read
   */
  public LogReader(Consumer<String, byte[]> consumer, BooleanSupplier stillWanted) {
    this(consumer, stillWanted, LONGEST_STALL);
  }

  LogReader(Consumer<String, byte[]> consumer, BooleanSupplier stillWanted, Duration longestStall) {
    this.consumer = consumer;
    this.stillWanted = stillWanted;
    this.longestStall = longestStall;
  }

  /** Visits the records that one partition still has, from {@code from} and before {@code end}. */
  public <E extends Exception> void read(
      TopicPartition partition, long from, long end, Visitor<E> visitor) throws E {
    read(Map.of(partition, from), Map.of(partition, end), visitor);
  }

  /**
   * Does the same for each partition of {@code from}. Unless the read is ended early, the consumer
   * is left at {@code ends}, and can follow the partitions from there.
   */
  public <E extends Exception> void read(
      Map<TopicPartition, Long> from, Map<TopicPartition, Long> ends, Visitor<E> visitor) throws E {
    consumer.assign(from.keySet());
    from.forEach(consumer::seek);
    Map<TopicPartition, Long> unfinished = new HashMap<>(from);
    long advancedNanos = System.nanoTime();
    try {
      advance(unfinished, ends);
      while (!unfinished.isEmpty() && stillWanted.getAsBoolean()) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
          long end = ends.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L);
          if (record.offset() < end && !visitor.visit(record)) {
            return;
          }
        }
        if (advance(unfinished, ends)) {
          advancedNanos = System.nanoTime();
        } else if (System.nanoTime() - advancedNanos > longestStall.toNanos()) {
          throw stalled(unfinished, ends);
        }
      }
    } finally {
      consumer.resume(from.keySet());
    }
  }

  /** Notes new positions, pauses the partitions that are done, and returns whether any moved. */
  private boolean advance(Map<TopicPartition, Long> unfinished, Map<TopicPartition, Long> ends) {
    boolean moved = false;
    for (TopicPartition partition : List.copyOf(unfinished.keySet())) {
      long before = unfinished.getOrDefault(partition, 0L);
      long position = position(partition, before);
      long end = ends.getOrDefault(partition, 0L);
      moved |= position > before;
      unfinished.put(partition, position);
      if (position >= end) {
        unfinished.remove(partition);
        consumer.pause(List.of(partition));
        consumer.seek(partition, Math.max(before, end));
      }
    }
    return moved;
  }

  /** The consumer has no position while it asks a broker where the log now begins. */
  private long position(TopicPartition partition, long lastKnown) {
    try {
      return consumer.position(partition, Duration.ZERO);
    } catch (TimeoutException e) {
      return lastKnown;
    }
  }

  private TimeoutException stalled(
      Map<TopicPartition, Long> unfinished, Map<TopicPartition, Long> ends) {
    String places =
        unfinished.entrySet().stream()
            .map(
                at ->
                    "%s at offset %d of %d"
                        .formatted(at.getKey(), at.getValue(), ends.get(at.getKey())))
            .sorted()
            .collect(Collectors.joining(", "));
    return new TimeoutException(
        "Kafka sent nothing for %d s while reading %s; check that its brokers are running"
            .formatted(longestStall.toSeconds(), places));
  }
}
