package dev.leadline.schemas;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/** A topic keyed by device id, with Avro values of type {@code V}. */
public final class Topic<V extends SpecificRecordBase> {
  private final String name;
  private final SchemaIds ids;
  private final Schema schema;
  private final @Nullable Duration retention;
  private final AvroSerde<V> serde;

  Topic(String name, int schemaId, Supplier<V> blank, @Nullable Duration retention) {
    this.name = name;
    this.schema = blank.get().getSchema();
    this.ids = new SchemaIds(schemaId, schema);
    this.retention = retention;
    this.serde = new AvroSerde<>(ids, blank);
  }

  public String name() {
    return name;
  }

  /** Returns the name under which a schema registry keeps this topic's schemas. */
  public String subject() {
    return name + "-value";
  }

  /** Returns the id with which values are written: Leadline's own, or the user's registry's. */
  public int schemaId() {
    return ids.writtenId();
  }

  /** Returns every version of the schema, oldest first. The last is the one that is written. */
  public List<SchemaVersion> versions() {
    return ids.versions();
  }

  public Schema schema() {
    return schema;
  }

  /**
   * Returns how long records are kept by default, or null if each key's latest is kept for good.
   */
  public @Nullable Duration retention() {
    return retention;
  }

  /** Returns the serde for values, which any thread may use. */
  public AvroSerde<V> serde() {
    return serde;
  }

  SchemaIds ids() {
    return ids;
  }

  /** Returns the settings with which the topic is created. */
  Map<String, String> configs() {
    Map<String, String> configs = new HashMap<>();
    // Batches stay as their producers compressed them, so the broker does not compress again.
    configs.put(TopicConfig.COMPRESSION_TYPE_CONFIG, "producer");
    if (retention == null) {
      configs.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
      configs.put(TopicConfig.SEGMENT_MS_CONFIG, Long.toString(Duration.ofHours(1).toMillis()));
      if (equals(Topics.ASSIGNMENTS)) {
        configs.putAll(Retention.ofWearers(Objects.requireNonNull(Topics.SAMPLES.retention())));
      }
    } else {
      configs.putAll(Retention.configs(retention));
    }
    return configs;
  }

  @Override
  public String toString() {
    return name;
  }
}
