package dev.leadline.service.streams;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.Topology;

/**
 * Where a processor's record goes: the key that is stored, and a partition if the key must not
 * decide it.
 */
public record SinkKey(String key, int partition) {
  private static final int BY_KEY = -1;

  /** Returns the route to the key's own partition. */
  public static SinkKey of(String key) {
    return new SinkKey(key, BY_KEY);
  }

  /** Adds a sink for bytes that all go by their key, which spares a look-up for each. */
  public static void addKeyedSink(Topology topology, String topic, String parent) {
    topology.<SinkKey, byte[]>addSink(
        topic, topic, SinkKey::stored, new ByteArraySerializer(), parent);
  }

  private static byte[] stored(String topic, SinkKey route) {
    return route.key.getBytes(StandardCharsets.UTF_8);
  }

  /** Adds a sink for routed bytes, which {@code parent} forwards to by {@code name}. */
  @SuppressWarnings("removal") // In Kafka 4.4 the deprecated method is the only abstract one.
  public static void addSink(Topology topology, String name, String topic, String parent) {
    topology.<SinkKey, byte[]>addSink(
        name,
        topic,
        SinkKey::stored,
        new ByteArraySerializer(),
        (unused, route, value, partitions) ->
            route.partition == BY_KEY ? Optional.empty() : Optional.of(Set.of(route.partition)),
        parent);
  }
}
