package dev.leadline.cli.stored;

import static dev.leadline.cli.LeadlineProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.leadline.schemas.Channels;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.BeatRecord;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.server.Pipeline;
import dev.leadline.service.Settings;
import dev.leadline.testing.Script;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * One patient's stay, which an earlier release begins and this one finishes. The stored data holds
 * its first part, so the signal and the names here must stay as they are.
 */
final class Stay implements AutoCloseable {
  static final String DEVICE = "bed";
  static final String PATIENT = "patient-7";
  static final Script SIGNAL = new Script().sinus(70, 20).asystole(7).sinus(70, 33);
  static final int CHECKPOINT_SECONDS = 40;
  static final int STOP_SECONDS = 45;
  static final int END_SECONDS = 60;

  /** Another device, whose whole stream is still in the gateway's spool. */
  static final String SPOOLED_DEVICE = "spooled";

  static final Script SPOOLED_SIGNAL = new Script().sinus(60, 12);
  static final String PASSWORD = "a stored password";

  private static final int BLOCK_SAMPLES = Script.RATE_HZ / 5;

  private final Pipeline pipeline;

  Stay(Path dataDirectory) {
    Settings settings = new Settings(Map.of("topics.partitions", "1"));
    pipeline = Pipeline.start(new Pipeline.Plan(dataDirectory, 0, 0, 0, null, settings));
  }

  Pipeline pipeline() {
    return pipeline;
  }

  void send(int fromSeconds, int toSeconds) throws ExecutionException, InterruptedException {
    int[] counts = Arrays.stream(SIGNAL.microvolts()).mapToInt(value -> (int) value).toArray();
    Instant start = Instant.now().minusSeconds(toSeconds);
    try (Producer<String, byte[]> producer = pipeline.cluster().producer(Map.of("linger.ms", 0))) {
      for (int first = fromSeconds * Script.RATE_HZ;
          first < toSeconds * Script.RATE_HZ;
          first += BLOCK_SAMPLES) {
        int[] part = Arrays.copyOfRange(counts, first, first + BLOCK_SAMPLES);
        SampleBlock block =
            SampleBlock.newBuilder()
                .setDeviceId(DEVICE)
                .setStreamId("stay")
                .setGatewayId("another")
                .setProfile("generic")
                .setFirstIndex(first)
                .setFirstSampleAt(start.plusMillis(first * 1000L / Script.RATE_HZ))
                .setReceivedAt(Instant.now())
                .setRateHz(Script.RATE_HZ)
                .setTrueRateHz(Script.RATE_HZ)
                .setChannels(List.of(Channels.pack("ECG", 1, part, part.length, false)))
                .setLast(first + BLOCK_SAMPLES == counts.length)
                .build();
        producer
            .send(
                new ProducerRecord<>(
                    Topics.SAMPLES.name(), DEVICE, Topics.SAMPLES.serde().encode(block)))
            .get();
      }
    }
  }

  /** Calls the console's API, and returns the body of its answer. */
  String call(String method, String path, String json) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(pipeline.consoleUrl() + "api/" + path))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
            .build();
    HttpResponse<String> answer =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 202);
    return answer.body();
  }

  /** Returns a device's beats, once one is later than {@code seconds}. */
  List<BeatRecord> awaitBeats(String device, double seconds) {
    return await()
        .atMost(PATIENCE)
        .until(
            () ->
                values(Topics.BEATS).stream()
                    .map(Topics.BEATS.serde()::decode)
                    .filter(beat -> beat.getDeviceId().equals(device))
                    .toList(),
            beats -> beats.stream().anyMatch(beat -> beat.getSeconds() > seconds));
  }

  /** Returns the records of the asystole's alert, once one is of the given change. */
  List<AlertRecord> awaitAsystole(String change) {
    return await()
        .atMost(PATIENCE)
        .until(
            () ->
                values(Topics.ALERTS).stream()
                    .map(Topics.ALERTS.serde()::decode)
                    .filter(alert -> alert.getType().equals("ASYSTOLE"))
                    .toList(),
            alerts -> alerts.stream().anyMatch(alert -> alert.getChange().name().equals(change)));
  }

  List<byte[]> values(Topic<?> topic) {
    List<TopicPartition> only = List.of(new TopicPartition(topic.name(), 0));
    List<byte[]> values = new ArrayList<>();
    try (KafkaConsumer<String, byte[]> consumer =
        pipeline.cluster().consumer(Map.of("fetch.max.wait.ms", 20))) {
      consumer.assign(only);
      long end = consumer.endOffsets(only).get(only.get(0));
      while (consumer.position(only.get(0)) < end) {
        consumer.poll(Duration.ofMillis(20)).forEach(record -> values.add(record.value()));
      }
    }
    values.removeIf(Objects::isNull);
    return values;
  }

  @Override
  public void close() {
    pipeline.close();
  }
}
