package dev.leadline.console;

import static dev.leadline.console.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadline.console.Client.Screen;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.AlertRecord;
import java.io.IOException;
import java.net.Socket;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Rig.Shared.class)
class LiveFeedTest {
  private final Rig rig;
  private final Client client;

  LiveFeedTest(Rig rig) {
    this.rig = rig;
    this.client = rig.client;
  }

  @Test
  void waveformsGoOnlyToWatchersButAlertsToAll() {
    connect("shown");
    connect("unshown");
    try (Screen screen = client.screen()) {
      watch(screen, "{'oneLead':['shown']}", "shown");
      play("unshown", 0, 10);
      play("shown", 0, 10);
      rig.send(Topics.BEATS, "shown", Examples.beat("shown", Instant.now(), 0, Instant.now()));
      rig.send(Topics.ALERTS, "unshown", Examples.alert("unshown", 1, AlertPriority.HIGH).build());

      eventually(
          () -> {
            assertThat(screen.heard("alerts", "unshown")).isNotEmpty();
            assertThat(values(screen, "shown")).isEqualTo(10 * Examples.BLOCK_SAMPLES);
            assertThat(screen.heard("waves", "shown"))
                .flatMap(wave -> wave.get("beats").findValuesAsText("seconds"))
                .containsExactly("0.5");
          });
      assertThat(screen.heard("waves", "shown")).allMatch(wave -> wave.get("leads").size() == 1);
      assertThat(screen.heard("waves", "unshown")).isEmpty();
    }
  }

  @Test
  void aNewScreenStartsWithEveryoneAndEveryOpenAlert() {
    connect("early");
    rig.send(Topics.ALERTS, "early", Examples.alert("early", 1, AlertPriority.LOW).build());
    eventually(() -> assertThat(client.json("/api/alerts?deviceId=early")).hasSize(1));

    try (Screen screen = client.screen()) {
      eventually(() -> assertThat(screen.updates).isNotEmpty());

      assertThat(screen.updates.get(0).get("patients").findValuesAsText("deviceId"))
          .contains("early");
      assertThat(screen.updates.get(0).get("alerts").findValuesAsText("deviceId"))
          .contains("early");
    }
  }

  @Test
  void aNewWearersWaveformIsNotJoinedToTheLastOnes() {
    connect("handed");
    try (Screen screen = client.screen()) {
      watch(screen, "{'allLeads':['handed']}", "handed");
      play("handed", 0, 5);
      eventually(() -> assertThat(values(screen, "handed")).isEqualTo(250));
      JsonNode before = screen.heard("waves", "handed").get(0);

      client.call("POST", "/api/patients", "{'deviceId':'handed','name':'Next'}");
      eventually(
          () ->
              assertThat(screen.heard("patients", "handed"))
                  .anyMatch(p -> p.hasNonNull("patientId")));
      play("handed", 5, 6);

      eventually(() -> assertThat(values(screen, "handed")).isEqualTo(300));
      List<JsonNode> waves = screen.heard("waves", "handed");
      assertThat(before.get("leads")).hasSize(2);
      assertThat(waves.get(waves.size() - 1).get("run")).isNotEqualTo(before.get("run"));
    }
  }

  @Test
  void aQuietWardStillHearsItsStatus() {
    try (Screen screen = client.screen()) {
      eventually(() -> assertThat(screen.updates).hasSizeGreaterThan(2));
    }
  }

  @Test
  void aMalformedRequestClosesTheFeedWithItsReason() {
    try (Screen screen = client.screen()) {
      screen.send("{'allLeads':['a','b','c','d','e']}");

      assertThat(screen.closed.join()).isEqualTo("1008 allLeads must be a list of at most 4 ids.");
    }
  }

  @Test
  void aScreenThatStopsReadingIsDroppedAndItsPlaceFreed() throws IOException {
    try (Rig.Running small = rig.another(Map.of("console.viewers", "1"))) {
      Client only = small.client();
      String origin = "http://localhost:" + only.port();
      try (Socket deaf = only.rawUpgrade(origin)) {
        assertThat(deaf.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 101");
        assertThat(Client.statusOf(only.rawUpgrade(origin))).isEqualTo(503);
        AlertRecord.Builder bulky =
            Examples.alert("bulky", 1, AlertPriority.LOW).setMessage("x".repeat(200_000));

        eventually(
            () -> {
              rig.send(Topics.ALERTS, "bulky", bulky.setRevision(bulky.getRevision() + 1).build());
              assertThat(only.get("/metrics").response().body())
                  .contains(
                      "leadline_console_viewers_dropped_total 1.0", "leadline_console_viewers 0.0");
            });
        rig.send(Topics.ALERTS, "bulky", Examples.closed(bulky.setMessage("").build()));
        assertThat(Client.statusOf(only.rawUpgrade(origin))).isEqualTo(101);
      }
    }
  }

  private void connect(String device) {
    rig.send(Topics.DEVICES, device, Examples.status(device, true));
    rig.send(Topics.MEASUREMENTS, device, Examples.measurement(device, Instant.now(), 60).build());
  }

  private static void watch(Screen screen, String request, String device) {
    screen.send(request);
    eventually(
        () -> assertThat(screen.heard("patients", device)).anyMatch(p -> p.hasNonNull("vitals")));
  }

  private void play(String device, int firstBlock, int endBlock) {
    Instant now = Instant.now();
    IntStream.range(firstBlock, endBlock)
        .forEach(n -> rig.send(Topics.SAMPLES, device, Examples.block(device, now, n, now)));
  }

  private static int values(Screen screen, String device) {
    return screen.heard("waves", device).stream()
        .mapToInt(wave -> wave.at("/leads/0/microvolts").size())
        .sum();
  }
}
