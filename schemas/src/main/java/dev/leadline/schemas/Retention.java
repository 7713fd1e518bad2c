package dev.leadline.schemas;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

/** How long a topic keeps its records, in Kafka's terms. */
final class Retention {
  private static final Duration LONGEST_SEGMENT = Duration.ofDays(1);

  /** Kafka deletes whole segments, so they must be short beside the retention. */
  private static final int SEGMENTS_KEPT = 6;

  private Retention() {}

  static Map<String, String> configs(Duration kept) {
    long keptMs = millis(kept);
    long segmentMs = Math.min(keptMs / SEGMENTS_KEPT, LONGEST_SEGMENT.toMillis());
    return Map.of(
        TopicConfig.RETENTION_MS_CONFIG, Long.toString(keptMs == Long.MAX_VALUE ? -1 : keptMs),
        TopicConfig.SEGMENT_MS_CONFIG, Long.toString(segmentMs));
  }

  /** Who wore a device when must be known for as long as its samples are kept. */
  static Map<String, String> ofWearers(Duration samplesKept) {
    return Map.of(TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, Long.toString(millis(samplesKept)));
  }

  static void apply(Admin admin, Map<Topic<?>, Duration> retentions)
      throws ExecutionException, InterruptedException {
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    retentions.forEach((topic, kept) -> changes.put(resource(topic), set(configs(kept))));
    Duration samplesKept = retentions.get(Topics.SAMPLES);
    if (samplesKept != null) {
      changes.put(resource(Topics.ASSIGNMENTS), set(ofWearers(samplesKept)));
    }
    admin.incrementalAlterConfigs(changes).all().get();
  }

  private static long millis(Duration kept) {
    return kept.equals(ChronoUnit.FOREVER.getDuration()) ? Long.MAX_VALUE : kept.toMillis();
  }

  private static ConfigResource resource(Topic<?> topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
  }

  private static List<AlterConfigOp> set(Map<String, String> configs) {
    return configs.entrySet().stream()
        .map(config -> new ConfigEntry(config.getKey(), config.getValue()))
        .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
        .toList();
  }
}
