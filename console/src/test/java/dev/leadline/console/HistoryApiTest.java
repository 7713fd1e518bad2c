package dev.leadline.console;

import static dev.leadline.console.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.AveragedFrameRecord;
import dev.leadline.schemas.avro.MeasurementRecord;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Rig.Shared.class)
class HistoryApiTest {
  private final Rig rig;
  private final Client client;

  HistoryApiTest(Rig rig) {
    this.rig = rig;
    this.client = rig.client;
  }

  /** Spikes lose about this share of their height to the pre-filter. */
  private static final double FILTER_LOSS = 0.2;

  @ParameterizedTest(name = "{0}")
  @CsvSource({"real-time, 400, 400, 1", "fast-replay, 0, 10, 60", "backlog, 7200, 10, 60"})
  void anyMomentIsFoundHoweverItsSignalArrived(
      String device, int takenAgoSeconds, int receivedAgoSeconds, int speed) {
    Instant start = now().minusSeconds(takenAgoSeconds);
    record(device, start, now().minusSeconds(receivedAgoSeconds), speed, 300, block -> true);

    for (int second : new int[] {20, 150, 290}) {
      JsonNode strip = ecg(device, start.plusSeconds(second), 5);

      assertThat(strip.get("leads").findValuesAsText("lead")).containsExactly("I", "II");
      List<JsonNode> values = strip.at("/leads/0/microvolts").valueStream().toList();
      assertThat(values).hasSize(5 * Examples.RATE_HZ).noneMatch(JsonNode::isNull);
      assertThat(peak(strip, 1) / peak(strip, 0) * 100)
          .as("the second that lead II tells")
          .isCloseTo(second, within(2.0));
      assertThat(values.get(Examples.RATE_HZ / 2 + 2).asDouble())
          .isGreaterThan(1_000 * (1 - FILTER_LOSS));
      assertThat(strip.get("beats").findValuesAsText("seconds"))
          .containsExactly("0.5", "1.5", "2.5", "3.5", "4.5");
      assertThat(strip.get("beats").findValuesAsText("label"))
          .containsExactly("N", "N", "N", "V", "N");
    }
  }

  @Test
  void aGapIsAGapAndATimeWithoutSignalIsEmpty() {
    Instant start = now().minusSeconds(60);
    record("gappy", start, start, 1, 20, block -> block / Examples.BLOCKS_PER_SECOND != 11);

    JsonNode values = ecg("gappy", start.plusSeconds(10), 3).at("/leads/0/microvolts");

    assertThat(IntStream.range(0, values.size()).filter(i -> values.get(i).isNull()))
        .hasSize(250)
        .startsWith(250)
        .endsWith(499);
    assertThat(ecg("gappy", start.minusSeconds(3_600), 3).get("leads")).isEmpty();
    assertThat(ecg("gappy", start.plusSeconds(3_600), 3).get("leads")).isEmpty();
  }

  @Test
  void aNewWearerSeesNothingOfTheLastOnesPast() {
    Instant start = now().minusSeconds(60);
    record("passed-on", start, start, 1, 20, block -> true);
    measure("passed-on", Examples.measurement("passed-on", start.plusSeconds(5), 60).build());
    assertThat(client.json("/api/patients/passed-on/ecg/span").hasNonNull("from")).isTrue();

    client.call("POST", "/api/patients", "{'deviceId':'passed-on'}");

    assertThat(ecg("passed-on", start.plusSeconds(10), 5).get("leads")).isEmpty();
    assertThat(client.json("/api/patients/passed-on/trend").get("points")).isEmpty();
  }

  @Test
  void aPatientsPastFollowsThemToANewDeviceAndTheNextWearersDoesNot() {
    Instant start = now().minusSeconds(60);
    rig.send(
        Topics.ASSIGNMENTS,
        "worn-first",
        Assignment.newBuilder()
            .setDeviceId("worn-first")
            .setPatientId("walker")
            .setSince(start)
            .setAt(start)
            .build());
    record("worn-first", start, start, 1, 20, block -> true);
    measure(
        "worn-first",
        Examples.measurement("worn-first", start.plusSeconds(5), 60)
            .setPatientId("walker")
            .build());
    rig.send(
        Topics.ALERTS,
        "worn-first",
        Examples.alert("worn-first", 1, AlertPriority.LOW).setPatientId("walker").build());

    Rig.eventually(
        () ->
            assertThat(client.json("/api/patients/worn-first").path("patientId").asText())
                .isEqualTo("walker"));
    client.call("POST", "/api/patients/worn-first/move", "{'toDeviceId':'worn-second'}");
    client.call("POST", "/api/patients/worn-second/move", "{'toDeviceId':'worn-third'}");
    Instant later = now().plusSeconds(2);
    record("worn-first", later, later, 1, 10, block -> true);
    rig.send(
        Topics.ALERTS,
        "worn-first",
        Examples.alert("worn-first", 2, AlertPriority.LOW).setPatientId("next").build());
    rig.flush();

    String path = "/api/patients/worn-third";
    assertThat(ecg("worn-third", start.plusSeconds(10), 5).get("beats")).hasSize(5);
    assertThat(Instant.parse(client.json(path + "/ecg/span").get("from").asText()))
        .isBefore(start.plusSeconds(1));
    assertThat(client.json(path + "/trend").get("points")).hasSize(1);
    assertThat(client.json(path + "/alerts").findValuesAsText("patientId"))
        .containsExactly("walker");
    assertThat(ecg("worn-third", later.minusSeconds(10), 20).get("leads")).isEmpty();
    assertThat(client.json("/api/patients/worn-first").get("alertsOffUntil").isTextual()).isTrue();
  }

  @Test
  void aTrendKeepsEachStepsExtremes() {
    Instant start = now().minusSeconds(600);
    measure(
        "trend",
        IntStream.rangeClosed(0, 120)
            .mapToObj(
                n ->
                    Examples.measurement("trend", start.plusSeconds(5L * n), n == 30 ? 180 : 60)
                        .build())
            .toArray(MeasurementRecord[]::new));

    JsonNode points = client.json("/api/patients/trend/trend?seconds=600&points=10").get("points");

    assertThat(points).hasSize(11);
    assertThat(points.get(2))
        .isEqualTo(
            Client.parse(
                new JsonObject()
                    .put("at", start.plusSeconds(120))
                    .put("heartRateBpm", 70.0)
                    .put("lowestBpm", 60.0)
                    .put("highestBpm", 180.0)
                    .put("sdnnMs", 42.0)
                    .put("rmssdMs", 30.0)
                    .put("snr", 25.0)
                    .putNull("afBurdenPercent")
                    .encode()));
  }

  @Test
  void theAveragedBeatIsThatOfTheLastMeasurementWithOne() {
    Instant start = now().minusSeconds(100);
    measure(
        "frames",
        framed(start, 11),
        framed(start.plusSeconds(60), 22),
        Examples.measurement("frames", start.plusSeconds(65), 60).build());

    String path = "/api/patients/frames/averaged-beats";
    assertThat(client.json(path).findValuesAsText("beats")).containsExactly("22");
    assertThat(client.json(path + "?at=" + start.plusSeconds(30)).findValuesAsText("beats"))
        .containsExactly("11");
  }

  private static MeasurementRecord framed(Instant at, int beats) {
    var frame =
        new AveragedFrameRecord(
            250f, beats, List.of(1f, 2f), List.of(0f, 1f), Map.of("tEnd", 600f));
    return Examples.measurement("frames", at, 60)
        .setLeads(List.of(Examples.lead("II", 9).setFrame(frame).build()))
        .build();
  }

  private void measure(String device, MeasurementRecord... measurements) {
    for (MeasurementRecord m : measurements) {
      rig.send(Topics.MEASUREMENTS, device, Topics.MEASUREMENTS.serde().encode(m), m.getAt());
    }
    String last = measurements[measurements.length - 1].getAt().toString();
    eventually(
        () ->
            assertThat(client.json("/api/patients/" + device).at("/vitals/at").asText())
                .isEqualTo(last));
  }

  private void record(
      String device,
      Instant start,
      Instant firstReceived,
      int speed,
      int seconds,
      IntPredicate sent) {
    for (int n = 0; n < seconds * Examples.BLOCKS_PER_SECOND; n++) {
      Instant received = firstReceived.plusMillis((n + 1) * 200L / speed);
      if (sent.test(n)) {
        rig.send(
            Topics.SAMPLES,
            device,
            Topics.SAMPLES.serde().encode(Examples.block(device, start, n, received)),
            received);
      }
      if (n % Examples.BLOCKS_PER_SECOND == 4) {
        var beat = Examples.beat(device, start, n / Examples.BLOCKS_PER_SECOND, received);
        rig.send(Topics.BEATS, device, Topics.BEATS.serde().encode(beat), received);
      }
    }
    rig.send(Topics.DEVICES, device, Examples.status(device, true));
    rig.flush();
    eventually(() -> assertThat(client.get("/api/patients/" + device).status()).isEqualTo(200));
  }

  private JsonNode ecg(String device, Instant from, int seconds) {
    return client.json("/api/patients/%s/ecg?from=%s&seconds=%d".formatted(device, from, seconds));
  }

  /** Returns a lead's highest value in the strip's first second. */
  private static double peak(JsonNode strip, int lead) {
    return strip
        .at("/leads/" + lead + "/microvolts")
        .valueStream()
        .limit(Examples.RATE_HZ)
        .mapToDouble(JsonNode::asDouble)
        .max()
        .orElseThrow();
  }

  private static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS);
  }
}
