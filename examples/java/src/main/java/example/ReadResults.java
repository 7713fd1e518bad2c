package example;

import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.SchemaRegistry;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.MeasurementRecord;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Prints Leadline's beats, measurements and alerts as they come, one line each. */
public final class ReadResults {
  private ReadResults() {}

  public static void main(String[] arguments) {
    if (arguments.length < 1) {
      System.err.println("usage: ReadResults BOOTSTRAP_SERVERS [REGISTRY_URL]");
      System.exit(2);
    }
    List<Topic<?>> topics = List.of(Topics.BEATS, Topics.MEASUREMENTS, Topics.ALERTS);
    // The library knows Leadline's own ids. A registry gives it others, and later schemas.
    if (arguments.length > 1) {
      topics.forEach(new SchemaRegistry(URI.create(arguments[1]), null, null)::useForReading);
    }
    // A group of its own reads from the start. This consumer sees committed records only.
    Map<String, String> group = Map.of("group.id", "example-" + UUID.randomUUID());
    try (KafkaConsumer<String, byte[]> consumer = new Cluster(arguments[0]).consumer(group)) {
      consumer.subscribe(topics.stream().map(Topic::name).toList());
      while (true) {
        consumer.poll(Duration.ofSeconds(1)).forEach(record -> System.out.println(line(record)));
      }
    }
  }

  private static String line(ConsumerRecord<String, byte[]> record) {
    if (record.topic().equals(Topics.BEATS.name())) {
      BeatRecord beat = Topics.BEATS.serde().decode(record.value());
      return "beat %s %s at %.3f s".formatted(record.key(), beat.getLabel(), beat.getSeconds());
    }
    if (record.topic().equals(Topics.MEASUREMENTS.name())) {
      MeasurementRecord figures = Topics.MEASUREMENTS.serde().decode(record.value());
      return "measurement %s %s bpm".formatted(record.key(), figures.getHeartRateBpm());
    }
    AlertRecord alert = Topics.ALERTS.serde().decode(record.value());
    return "alert %s %s %s: %s"
        .formatted(record.key(), alert.getType(), alert.getChange(), alert.getMessage());
  }
}
