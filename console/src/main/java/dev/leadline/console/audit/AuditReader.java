package dev.leadline.console.audit;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.LogReader;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Reads the trail backwards, a page at a time. Any thread may use it. */
public final class AuditReader {
  private static final int STRIDE = 5_000;

  /** A search gives up its thread after this many entries, and says where to go on. */
  private static final int MOST_SCANNED = 200_000;

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  /**
   * Entries, the newest first.
   *
   * @param next the {@code before} of the next page, unless this one reaches the oldest entry
   */
  public record Page(List<AuditEntry> entries, OptionalLong next) {}

  private record Numbered(long number, AuditEntry entry) {}

  private final Cluster cluster;

  public AuditReader(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Returns up to {@code limit} wanted entries, from those numbered under {@code before}. */
  public Page read(long before, int limit, Predicate<AuditEntry> wanted) {
    try (var consumer = cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10))) {
      List<TopicPartition> partition = List.of(AuditTopic.PARTITION);
      consumer.assign(partition);
      long oldest = only(consumer.beginningOffsets(partition, LONGEST_WAIT));
      long end = Math.min(before, only(consumer.endOffsets(partition, LONGEST_WAIT)));
      long floor = Math.max(oldest, end - MOST_SCANNED);
      List<AuditEntry> found = new ArrayList<>();
      while (end > floor) {
        long start = Math.max(floor, end - STRIDE);
        for (Numbered next : newestFirst(consumer, start, end)) {
          if (wanted.test(next.entry())) {
            if (found.size() == limit) {
              return new Page(found, OptionalLong.of(next.number() + 1));
            }
            found.add(next.entry());
          }
        }
        end = start;
      }
      return new Page(found, floor > oldest ? OptionalLong.of(floor) : OptionalLong.empty());
    }
  }

  private static long only(Map<TopicPartition, Long> offsets) {
    return offsets.values().iterator().next();
  }

  private static Deque<Numbered> newestFirst(
      KafkaConsumer<String, byte[]> consumer, long start, long end) {
    Deque<Numbered> entries = new ArrayDeque<>();
    new LogReader(consumer)
        .read(
            AuditTopic.PARTITION,
            start,
            end,
            record -> {
              if (record.value() != null) {
                AuditEntry.parse(record.value())
                    .ifPresent(entry -> entries.push(new Numbered(record.offset(), entry)));
              }
              return true;
            });
    return entries;
  }
}
