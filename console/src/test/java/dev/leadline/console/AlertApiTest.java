package dev.leadline.console;

import static dev.leadline.console.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.LeadTrace;
import dev.leadline.schemas.avro.Strip;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Rig.Shared.class)
class AlertApiTest {
  private final Rig rig;
  private final Client client;

  AlertApiTest(Rig rig) {
    this.rig = rig;
    this.client = rig.client;
  }

  @Test
  void openAlertsComeByPriorityThenAgeAndClosedOnesAfter() {
    Instant now = Instant.now();
    AlertRecord low = send(Examples.alert("order", 1, AlertPriority.LOW).build());
    AlertRecord young = send(Examples.alert("order", 2, AlertPriority.HIGH).build());
    AlertRecord old =
        send(
            Examples.alert("order", 3, AlertPriority.HIGH)
                .setRaisedAt(now.minusSeconds(9))
                .build());
    AlertRecord over =
        send(Examples.closed(Examples.alert("order", 4, AlertPriority.HIGH).build()));

    eventually(
        () ->
            assertThat(ids(client, "deviceId=order"))
                .containsExactly(old.getId(), young.getId(), low.getId(), over.getId()));
    assertThat(ids(client, "deviceId=order&state=closed")).containsExactly(over.getId());
    assertThat(ids(client, "deviceId=order&priority=LOW")).containsExactly(low.getId());
  }

  @Test
  void anAcknowledgementGoesToAlertingAndCountsOnce() {
    AlertRecord alert = known(Examples.alert("seen", 1, AlertPriority.HIGH).build());
    String path = "/api/alerts/" + alert.getId() + "/acknowledgement";

    assertThat(client.call("POST", path, "{'by':'Kim','note':'<b>ok</b>'}").status())
        .isEqualTo(202);

    Acknowledgement sent = (Acknowledgement) rig.read(Topics.CONTROL, "seen").get(0).getBody();
    assertThat(sent)
        .isEqualTo(new Acknowledgement(alert.getId(), "Kim", "<b>ok</b>", sent.getAt()));
    known(AlertRecord.newBuilder(alert).setRevision(2).setAcknowledgement(sent).build());
    assertThat(client.call("POST", path, "").message()).contains("already acknowledged by Kim");
  }

  @Test
  void aLatchedAlertStaysListedButIsNotTheNextWearers() {
    client.call("POST", "/api/patients", "{'deviceId':'latch','patientId':'gone'}");
    AlertRecord alert =
        known(
            Examples.alert("latch", 1, AlertPriority.HIGH)
                .setPatientId("gone")
                .setActive(false)
                .build());
    assertThat(client.json("/api/patients/latch/alerts")).hasSize(1);

    client.call("DELETE", "/api/patients/latch", "");
    client.call("POST", "/api/patients", "{'deviceId':'latch'}");

    assertThat(ids(client, "deviceId=latch&state=open")).containsExactly(alert.getId());
    assertThat(client.json("/api/alerts/" + alert.getId()).get("wearerDeviceId").isNull()).isTrue();
    assertThat(client.json("/api/patients/latch/alerts")).isEmpty();
  }

  @Test
  void aRestartFindsAnOldOpenAlertBehindMoreClosedOnesThanItKeeps() {
    Strip strip =
        new Strip(10.0, 2.0, List.of(new LeadTrace("I", List.of(1f, Float.NaN, -3f, 4f))));
    AlertRecord.Builder raised =
        Examples.alert("busy", 0, AlertPriority.MEDIUM).setOnsetSeconds(11.0).setStrip(strip);
    AlertRecord old = send(raised.build());
    send(raised.setRevision(2).setStrip(null).build());
    List<AlertRecord> brief =
        IntStream.rangeClosed(1, 450)
            .mapToObj(
                n -> send(Examples.alert("busy", n, AlertPriority.LOW).setStrip(strip).build()))
            .toList();
    brief.forEach(alert -> send(Examples.closed(alert)));
    rig.flush();

    try (Rig.Running restarted = rig.another(Map.of("console.closed_alerts", "10"))) {
      Client fresh = restarted.client();
      eventually(
          () -> assertThat(fresh.json("/api/status").get("loadingAlerts").asBoolean()).isFalse());

      assertThat(ids(fresh, "deviceId=busy&state=open")).containsExactly(old.getId());
      assertThat(ids(fresh, "state=closed")).hasSize(10);
      assertThat(fresh.get("/api/patients/busy/alerts?limit=1").header("X-Total-Count"))
          .isEqualTo("451");
      JsonNode evidence = fresh.json("/api/alerts/" + old.getId() + "/strip");
      assertThat(evidence.at("/leads/0/microvolts")).hasToString("[1,null,-3,4]");
      assertThat(Instant.parse(evidence.get("startAt").asText()))
          .isEqualTo(old.getOnsetAt().minusSeconds(1));
      assertThat(fresh.get("/api/alerts/" + brief.get(5).getId() + "/strip").status())
          .as("of a forgotten alert")
          .isEqualTo(200);
    }
  }

  @Test
  void anAlertWithoutAStripSaysSo() {
    AlertRecord alert = known(Examples.alert("", 1, AlertPriority.MEDIUM).build());

    assertThat(client.get("/api/alerts/" + alert.getId() + "/strip").message()).contains("No ECG");
    assertThat(client.json("/api/patients").findValuesAsText("deviceId")).doesNotContain("");
  }

  @Test
  void anUndecodableRecordIsCountedAndStopsNothing() {
    for (Topic<?> topic : List.of(Topics.ALERTS, Topics.DEVICES, Topics.PROGRESS)) {
      rig.send(topic, "junk", new byte[] {0, 0, 0}, Instant.now());
      rig.send(topic, null, null, Instant.now());
    }

    known(Examples.alert("junk", 1, AlertPriority.LOW).build());
    assertThat(client.get("/metrics").response().body())
        .containsPattern("leadline_console_records_skipped_total [1-9]");
  }

  private AlertRecord send(AlertRecord alert) {
    rig.send(Topics.ALERTS, alert.getDeviceId(), alert);
    return alert;
  }

  private AlertRecord known(AlertRecord alert) {
    send(alert);
    eventually(
        () ->
            assertThat(client.json("/api/alerts/" + alert.getId()).path("revision").asInt())
                .isEqualTo(alert.getRevision()));
    return alert;
  }

  private static List<String> ids(Client client, String query) {
    return client.json("/api/alerts?" + query).findValuesAsText("id");
  }
}
