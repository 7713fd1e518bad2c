package dev.leadline.alerting;

import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.CareState;
import dev.leadline.schemas.avro.Observation;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.schemas.avro.Reassignment;
import dev.leadline.service.Settings;
import dev.leadline.testing.Script;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;

/** The alerting topology on a clock of its own, with gateways and devices to feed it. */
final class Ward implements AutoCloseable {
  static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
  private static final Duration STEP = Duration.ofMillis(500);

  /** Each gateway that is running, and since when. */
  final Map<String, Instant> gateways = new HashMap<>(Map.of("main", START.minusSeconds(3600)));

  private final Map<String, Feed> feeds = new HashMap<>();
  private final Map<String, String> gatewayOf = new HashMap<>();
  private final List<AlertRecord> alerts = new ArrayList<>();
  private final TopologyTestDriver driver;
  private Instant now = START;
  private int streams;

  Ward(Map<String, String> settings) {
    driver =
        new TopologyTestDriver(
            Alerting.topology(
                new Settings(settings), new SimpleMeterRegistry(), (p, from, to, r) -> {}, 1),
            START);
  }

  Instant now() {
    return now;
  }

  /** Starts a new stream. The device falls silent when its script ends. */
  Ward play(String device, Script script) {
    return play(device, "main", script, now);
  }

  Ward play(String device, String gateway, Script script, Instant recordedFrom) {
    feeds.put(device, new Feed("s" + ++streams, script, recordedFrom));
    gatewayOf.put(device, gateway);
    return this;
  }

  Ward run(double seconds) {
    for (int step = 0; step < seconds * 2; step++) {
      now = now.plus(STEP);
      driver.advanceWallClockTime(STEP);
      feeds.forEach(
          (device, feed) -> {
            if (feed.hasNext() && gateways.containsKey(gatewayOf.get(device))) {
              send(device, feed.next(gatewayOf.get(device), now));
            }
          });
      gateways.forEach((id, since) -> send(Topics.NO_DEVICE, new Pulse(id, now, since)));
    }
    return this;
  }

  /** Sends at once the pulses of the last seconds, as a gateway does after Kafka's outage. */
  Ward backlogOfPulses(int seconds) {
    for (Instant at = now.minusSeconds(seconds); !at.isAfter(now); at = at.plus(STEP)) {
      send(Topics.NO_DEVICE, new Pulse("main", at, START.minusSeconds(3600)));
    }
    return this;
  }

  Ward assign(String device, String patientId, CareState state, Map<String, Double> limits) {
    return send(device, new Reassignment(patientId, state, limits, -1L, now, false));
  }

  Ward acknowledge(AlertRecord alert, String by) {
    return send(alert.getDeviceId(), new Acknowledgement(alert.getId(), by, "seen", now));
  }

  /** Returns every record so far of one type of alert. */
  List<AlertRecord> records(String type) {
    alerts.addAll(
        driver
            .createOutputTopic(
                Topics.ALERTS.name(),
                new StringDeserializer(),
                Topics.ALERTS.serde().deserializer())
            .readValuesToList());
    return alerts.stream().filter(alert -> alert.getType().equals(type)).toList();
  }

  AlertRecord latest(String type) {
    List<AlertRecord> records = records(type);
    return records.get(records.size() - 1);
  }

  Ward sendBytes(String key, byte[] value) {
    driver
        .createInputTopic(
            Topics.OBSERVATIONS.name(), new StringSerializer(), new ByteArraySerializer())
        .pipeInput(key, value, now);
    return this;
  }

  private Ward send(String key, Object body) {
    return sendBytes(key, Topics.OBSERVATIONS.serde().encode(new Observation(body)));
  }

  @Override
  public void close() {
    driver.close();
  }
}
