package dev.leadline.simulator;

import dev.leadline.schemas.Channels;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Partitions;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.SampleBlock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Reads what a gateway has published. */
final class Received {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private Received() {}

  /** Reads all of one key's records that are there now. */
  static <V extends SpecificRecordBase> List<V> all(Cluster cluster, Topic<V> topic, String key) {
    List<V> values = new ArrayList<>();
    each(
        cluster,
        topic,
        record -> {
          if (record.key().equals(key)) {
            values.add(topic.serde().decode(record.value()));
          }
        });
    return values;
  }

  /** Visits every record that is there now. */
  static void each(
      Cluster cluster,
      Topic<?> topic,
      java.util.function.Consumer<ConsumerRecord<String, byte[]>> visitor) {
    try (KafkaConsumer<String, byte[]> consumer =
        cluster.consumer(Map.of("fetch.max.wait.ms", 50))) {
      Partitions.readToEnd(
          consumer, consumer.beginningOffsets(Partitions.of(consumer, topic)), visitor);
    }
  }

  /** Reads one key's records from the start of a topic until they are enough. */
  static <V extends SpecificRecordBase> List<V> until(
      Cluster cluster, Topic<V> topic, String key, Predicate<List<V>> enough) {
    List<V> values = new ArrayList<>();
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try (Consumer<String, byte[]> consumer = cluster.consumer(Map.of("fetch.max.wait.ms", 50))) {
      consumer.assign(Partitions.of(consumer, topic));
      while (values.isEmpty() || !enough.test(values)) {
        if (System.nanoTime() > deadline) {
          throw new AssertionError("only " + values.size() + " records of " + key + " came");
        }
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
          if (record.key().equals(key)) {
            values.add(topic.serde().decode(record.value()));
          }
        }
      }
    }
    return values;
  }

  static List<SampleBlock> wholeStream(Cluster cluster, String deviceId) {
    return until(cluster, Topics.SAMPLES, deviceId, blocks -> last(blocks).getLast());
  }

  static List<SampleBlock> upTo(Cluster cluster, String deviceId, long index) {
    return until(cluster, Topics.SAMPLES, deviceId, blocks -> end(last(blocks)) >= index);
  }

  static <V> V last(List<V> values) {
    return values.get(values.size() - 1);
  }

  static int length(SampleBlock block) {
    return block.getChannels().get(0).getDeltas().size();
  }

  static long end(SampleBlock block) {
    return block.getFirstIndex() + length(block);
  }

  static long samples(List<SampleBlock> blocks) {
    return blocks.stream().mapToLong(Received::length).sum();
  }

  /** Returns one channel by index, with NaN in gaps. Blocks must be in order, without overlap. */
  static double[] microvolts(List<SampleBlock> blocks, int channel) {
    double[] all = new double[(int) end(last(blocks))];
    Arrays.fill(all, Double.NaN);
    long next = 0;
    for (SampleBlock block : blocks) {
      if (block.getFirstIndex() < next) {
        throw new AssertionError("sample " + block.getFirstIndex() + " came twice");
      }
      double[] values = Channels.microvolts(block.getChannels().get(channel));
      System.arraycopy(values, 0, all, (int) block.getFirstIndex(), values.length);
      next = end(block);
    }
    return all;
  }
}
