package dev.leadline.console.ward;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.LogReader;
import dev.leadline.schemas.Topics;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads the alerts and device statuses from before the console started. It goes backwards, a
 * stretch of each partition in turn, so the newest show first and the superseded are never decoded.
 */
final class Backfill {
  /** An alert's record may carry a strip of some hundred kilobytes, and a stretch is held whole. */
  private static final int ALERTS_AT_ONCE = 200;

  private static final int STATUSES_AT_ONCE = 20_000;
  private static final int FRAMING_BYTES = 5;

  private record Unread(TopicPartition partition, long end) {
    boolean alerts() {
      return partition.topic().equals(Topics.ALERTS.name());
    }
  }

  private final KafkaConsumer<String, byte[]> consumer;
  private final Ward ward;
  private final Deque<Unread> unread = new ArrayDeque<>();

  private Backfill(KafkaConsumer<String, byte[]> consumer, Ward ward) {
    this.consumer = consumer;
    this.ward = ward;
  }

  /** Starts reading what lies before {@code ends}. */
  static ConsumerThread start(Cluster cluster, Ward ward, Map<TopicPartition, Long> ends) {
    Backfill backfill =
        new Backfill(cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10)), ward);
    List<String> wanted = List.of(Topics.ALERTS.name(), Topics.DEVICES.name());
    ends.forEach(
        (partition, end) -> {
          if (end > 0 && wanted.contains(partition.topic())) {
            backfill.unread.add(new Unread(partition, end));
          }
        });
    return ConsumerThread.start("console-backfill", backfill.consumer, backfill::step);
  }

  private boolean step() {
    if (unread.stream().noneMatch(Unread::alerts)) {
      ward.alerts().markComplete();
    }
    Unread next = unread.peekFirst();
    if (next == null) {
      return false;
    }
    TopicPartition partition = next.partition();
    long beginning = consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
    long from =
        Math.max(beginning, next.end() - (next.alerts() ? ALERTS_AT_ONCE : STATUSES_AT_ONCE));
    List<ConsumerRecord<String, byte[]>> records = read(partition, from, next.end());
    for (int i = records.size() - 1; i >= 0; i--) {
      if (next.alerts()) {
        takeAlert(records.get(i));
      } else {
        takeStatus(records.get(i));
      }
    }
    unread.removeFirst();
    if (from > beginning) {
      unread.addLast(new Unread(partition, from));
    }
    return true;
  }

  private List<ConsumerRecord<String, byte[]>> read(TopicPartition partition, long from, long end) {
    List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
    new LogReader(consumer)
        .read(
            partition,
            from,
            end,
            record -> {
              if (record.key() != null && record.value() != null) {
                records.add(record);
              }
              return true;
            });
    return records;
  }

  private void takeStatus(ConsumerRecord<String, byte[]> record) {
    MonitoredDevice device = ward.device(record.key());
    if (device == null || device.status() == null) {
      WardFeed.with(Topics.DEVICES, record, status -> ward.report(status, true));
    }
  }

  private void takeAlert(ConsumerRecord<String, byte[]> record) {
    if (!superseded(record)) {
      WardFeed.with(
          Topics.ALERTS, record, alert -> WardFeed.takeAlert(ward, alert, record.offset()));
    }
  }

  /** Looks only at the id and revision, which are an alert's first two fields. */
  private boolean superseded(ConsumerRecord<String, byte[]> record) {
    byte[] bytes = record.value();
    try {
      Decoder fields =
          DecoderFactory.get()
              .binaryDecoder(bytes, FRAMING_BYTES, bytes.length - FRAMING_BYTES, null);
      return bytes[0] == 0
          && ward.alerts().supersedes(fields.readString(), fields.readInt(), record.offset());
    } catch (IOException | RuntimeException e) {
      return false; // The full decoding counts it.
    }
  }
}
