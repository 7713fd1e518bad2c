package dev.leadline.schemas;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/** A topic keyed by device id, with Avro values of type {@code V}. */
public final class Topic<V extends SpecificRecordBase> {
  private static final Duration LONGEST_SEGMENT = Duration.ofDays(1);

  private final String name;
  private final int schemaId;
  private final Schema schema;
  private final @Nullable Duration retention;
  private final AvroSerde<V> serde;

  Topic(String name, int schemaId, Supplier<V> blank, @Nullable Duration retention) {
    this.name = name;
    this.schemaId = schemaId;
    this.schema = blank.get().getSchema();
    this.retention = retention;
    this.serde = new AvroSerde<>(schemaId, blank);
  }

  public String name() {
    return name;
  }

  /** Returns the id in the Confluent framing of this topic's values. */
  public int schemaId() {
    return schemaId;
  }

  public Schema schema() {
    return schema;
  }

  /** Returns how long records are kept, or null if each key's latest is kept for good. */
  public @Nullable Duration retention() {
    return retention;
  }

  /** Returns the serde for values, which any thread may use. */
  public AvroSerde<V> serde() {
    return serde;
  }

  /** Returns the settings with which the topic is created. */
  Map<String, String> configs() {
    Map<String, String> configs = new HashMap<>();
    // Batches stay as their producers compressed them, so the broker does not compress again.
    configs.put(TopicConfig.COMPRESSION_TYPE_CONFIG, "producer");
    if (retention == null) {
      configs.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
      configs.put(TopicConfig.SEGMENT_MS_CONFIG, Long.toString(Duration.ofHours(1).toMillis()));
    } else {
      // Kafka deletes whole segments, so they must be short beside the retention.
      long segmentMs = Math.min(retention.toMillis() / 6, LONGEST_SEGMENT.toMillis());
      configs.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()));
      configs.put(TopicConfig.SEGMENT_MS_CONFIG, Long.toString(segmentMs));
    }
    return configs;
  }

  @Override
  public String toString() {
    return name;
  }
}
