package dev.leadline.distribution;

import static dev.leadline.distribution.Program.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;

/** What Leadline does with the simulated ward, from devices to topics, however it is deployed. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(value = 5, unit = TimeUnit.MINUTES)
abstract class WardContract {
  /** The ward's first high-priority alert is 20 s into its signal. */
  static final String WARD_SPEED = "4";

  private static final int BEDS = 12;
  private static final int HEADER_BYTES = 5;

  /** Returns the deployment, logged in if it needs that. */
  abstract Site site();

  @Test
  void theConsoleIsAliveAndReadyAndServesItsPage() {
    patiently()
        .untilAsserted(() -> assertThat(site().get("/health/ready").statusCode()).isEqualTo(200));

    assertThat(site().get("/health/live").statusCode()).isEqualTo(200);
    assertThat(site().get("/").body()).contains("<title>", "Leadline");
  }

  @Test
  void everyBedShowsAHeartRateAndHasItsBeatsInKafka() throws IOException {
    patiently()
        .untilAsserted(
            () ->
                assertThat(site().json("/api/patients"))
                    .hasSize(BEDS)
                    .anyMatch(bed -> bed.at("/vitals/heartRateBpm").asDouble() > 40)
                    .allMatch(bed -> bed.path("vitals").isObject()));

    patiently()
        .untilAsserted(
            () -> {
              List<GenericRecord> beats = records(Topics.BEATS);
              assertThat(beats).map(beat -> text(beat, "id")).doesNotHaveDuplicates();
              assertThat(beats.stream().map(beat -> text(beat, "deviceId")).distinct())
                  .hasSize(BEDS);
            });
    assertThat(records(Topics.MEASUREMENTS)).anyMatch(one -> one.get("heartRateBpm") != null);
  }

  @Test
  void anArrhythmiaRaisesAnAlertWhoseAcknowledgementReachesKafka() throws IOException {
    String path = "/api/alerts?state=open&priority=HIGH&deviceId=bed-03";
    patiently()
        .until(
            () -> site().json(path).findValuesAsText("type").contains("VENTRICULAR_TACHYCARDIA"));
    JsonNode alert = site().json(path).get(0);
    String id = alert.get("id").asText();

    String route =
        "/api/alerts/%s/acknowledgement".formatted(URLEncoder.encode(id, StandardCharsets.UTF_8));
    assertThat(site().post(route, Map.of("note", "seen")).statusCode()).isEqualTo(202);

    patiently()
        .untilAsserted(
            () ->
                assertThat(records(Topics.ALERTS))
                    .filteredOn(record -> text(record, "id").equals(id))
                    .map(record -> text(record, "change"))
                    .containsOnlyOnce("RAISED", "ACKNOWLEDGED"));
  }

  /** Reads a topic as a stranger would, knowing only what {@code /registry} says. */
  private List<GenericRecord> records(Topic<?> topic) throws IOException {
    Map<Integer, GenericDatumReader<GenericRecord>> readers = new HashMap<>();
    List<GenericRecord> records = new ArrayList<>();
    for (byte[] value : site().values(topic)) {
      int id = ByteBuffer.wrap(value).getInt(1);
      if (!readers.containsKey(id)) {
        String schema = site().json("/registry/schemas/ids/" + id).get("schema").asText();
        readers.put(id, new GenericDatumReader<>(new Schema.Parser().parse(schema)));
      }
      int length = value.length - HEADER_BYTES;
      records.add(
          readers
              .get(id)
              .read(null, DecoderFactory.get().binaryDecoder(value, HEADER_BYTES, length, null)));
    }
    return records;
  }

  private static String text(GenericRecord record, String field) {
    return record.get(field).toString();
  }
}
