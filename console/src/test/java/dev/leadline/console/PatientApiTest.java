package dev.leadline.console;

import static dev.leadline.console.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadline.console.Client.Answer;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Assignment;
import dev.leadline.schemas.avro.CareState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Rig.Shared.class)
class PatientApiTest {
  private final Rig rig;
  private final Client client;

  PatientApiTest(Rig rig) {
    this.rig = rig;
    this.client = rig.client;
  }

  @Test
  void aDeviceThatNobodyAdmittedIsListedWithItsFigures() {
    rig.send(Topics.DEVICES, "stray", Examples.status("stray", true));
    rig.send(
        Topics.MEASUREMENTS, "stray", Examples.measurement("stray", Instant.now(), 71).build());

    eventually(
        () -> {
          JsonNode patient = client.json("/api/patients?q=STRAY").path(0);
          assertThat(patient.at("/vitals/heartRateBpm").asDouble()).isEqualTo(71);
          assertThat(patient.at("/vitals/snr").asDouble()).isEqualTo(25);
          assertThat(patient.get("batteryPercent").asInt()).isEqualTo(80);
          assertThat(patient.get("patientId").isNull()).isTrue();
        });
    assertThat(client.json("/api/devices?q=stray").at("/0/samplesLost").asInt()).isEqualTo(3);
  }

  @Test
  void oldFiguresAreMarkedAsNotCurrent() {
    Instant old = Instant.now().minusSeconds(60);
    byte[] bytes = Topics.MEASUREMENTS.serde().encode(Examples.measurement("old", old, 71).build());
    rig.send(Topics.MEASUREMENTS, "old", bytes, old);

    eventually(
        () ->
            assertThat(client.json("/api/patients/old").at("/vitals/current").asText())
                .isEqualTo("false"));
  }

  @Test
  void eachChangeWritesTheWholeAssignment() {
    Answer admitted = admit("{'deviceId':'whole','patientId':'p1','name':' Zoë 李 ','bed':'4'}");
    client.call("PUT", "/api/patients/whole/limits", "{'vt_beats':7,'tachycardia_bpm':125}");
    client.call("PATCH", "/api/patients/whole", "{'ward':'North','standby':true}");

    assertThat(admitted.status()).isEqualTo(201);
    List<Assignment> written = rig.read(Topics.ASSIGNMENTS, "whole");
    assertThat(written).hasSize(3);
    assertThat(written.get(2))
        .isEqualTo(
            new Assignment(
                "whole",
                "p1",
                "Zoë 李",
                "North",
                "4",
                CareState.STANDBY,
                Map.of("vt_beats", 7.0),
                written.get(0).getSince(),
                written.get(2).getAt(),
                null,
                List.of()));
  }

  @Test
  void neitherADeviceNorAPatientIsAdmittedTwice() {
    admit("{'deviceId':'taken','patientId':'twice'}");

    assertThat(admit("{'deviceId':'taken'}").status()).isEqualTo(409);
    assertThat(admit("{'deviceId':'free','patientId':'twice'}").message()).contains("taken");
  }

  @Test
  void aMovedPatientKeepsTheirDetailsAndLimits() {
    admit("{'deviceId':'from','patientId':'mover','name':'Ada'}");
    client.call("PUT", "/api/patients/from/limits", "{'vt_beats':9}");

    JsonNode moved = client.call("POST", "/api/patients/from/move", "{'toDeviceId':'to'}").json();

    assertThat(moved.get("name").asText()).isEqualTo("Ada");
    assertThat(limit("to", "vt_beats")).isEqualTo(9);
    assertThat(client.json("/api/patients?q=mover").findValuesAsText("deviceId"))
        .containsExactly("to");
    assertThat(admit("{'deviceId':'third','patientId':'mover'}").status()).isEqualTo(409);
  }

  @Test
  void aNewWearerInheritsNeitherLimitsNorFigures() {
    admit("{'deviceId':'reused','patientId':'first'}");
    client.call("PUT", "/api/patients/reused/limits", "{'tachycardia_bpm':135}");
    rig.send(
        Topics.MEASUREMENTS,
        "reused",
        Examples.measurement("reused", Instant.now(), 99).setPatientId("first").build());
    eventually(() -> assertThat(client.json("/api/patients/reused").hasNonNull("vitals")).isTrue());

    client.call("DELETE", "/api/patients/reused", "");
    JsonNode second = admit("{'deviceId':'reused'}").json();

    assertThat(second.get("vitals").isNull()).isTrue();
    assertThat(limit("reused", "tachycardia_bpm")).as("the configured default").isEqualTo(125);
  }

  @Test
  void aDischargedDeviceIsOnTheWardOnlyWhileItIsConnected() {
    admit("{'deviceId':'leaver'}");
    client.call("DELETE", "/api/patients/leaver", "");
    assertThat(client.json("/api/patients?q=leaver")).isEmpty();

    rig.send(Topics.DEVICES, "leaver", Examples.status("leaver", true));
    eventually(() -> assertThat(client.json("/api/patients?q=leaver")).hasSize(1));
  }

  @Test
  void changingADischargedDeviceDoesNotDischargeItAgain() {
    admit("{'deviceId':'freed'}");
    assertThat(
            client.call("DELETE", "/api/patients/freed", "").json().get("discharged").asBoolean())
        .isTrue();

    client.call("PUT", "/api/patients/freed/limits", "{'vt_beats':6}");

    assertThat(rig.read(Topics.ASSIGNMENTS, "freed").get(2).getState())
        .isEqualTo(CareState.MONITORED);
  }

  @Test
  void aChangeMadeOnAnOldViewIsRefused() {
    String seen = admit("{'deviceId':'raced','name':'First'}").header("ETag");
    assertThat(client.call("DELETE", "/api/patients/raced", "", "If-Match", seen).status())
        .isEqualTo(200);
    admit("{'deviceId':'raced','name':'Second'}");

    assertThat(client.call("DELETE", "/api/patients/raced", "", "If-Match", seen).status())
        .isEqualTo(412);
    assertThat(client.json("/api/patients/raced").get("name").asText()).isEqualTo("Second");
  }

  @Test
  void twoConsolesAgree() {
    JsonNode before = admit("{'deviceId':'both','name':'Before'}").json();
    try (Rig.Running other = rig.another(Map.of())) {
      assertThat(other.client().json("/api/patients/both")).isEqualTo(before);

      JsonNode after = other.client().call("PATCH", "/api/patients/both", "{'bed':'9'}").json();
      eventually(() -> assertThat(client.json("/api/patients/both")).isEqualTo(after));
    }
  }

  @Test
  void pagesFollowOneAnotherByTheirLinks() {
    IntStream.range(0, 5).forEach(n -> admit("{'deviceId':'page-" + n + "','ward':'A & B'}"));

    List<String> listed = new ArrayList<>();
    for (String path = "/api/patients?ward=A+%26+B&limit=2"; path != null; ) {
      Answer page = client.get(path);
      assertThat(page.header("X-Total-Count")).isEqualTo("5");
      listed.addAll(page.json().findValuesAsText("deviceId"));
      path = page.header("Link") == null ? null : page.header("Link").replaceAll("<|>.*", "");
    }
    assertThat(listed).containsExactly("page-0", "page-1", "page-2", "page-3", "page-4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      POST  | /api/patients            | {'deviceId':'a b'}               | 400 | device id
      POST  | /api/patients            | {'deviceId':'x','nmae':'A'}      | 400 | no field nmae
      POST  | /api/patients            | {'deviceId':'x','name':7}        | 400 | name must be
      POST  | /api/patients            | {'deviceId':'x','name':'a\\nb'}  | 400 | one line
      POST  | /api/patients            | {'deviceId':                     | 400 | not valid JSON
      POST  | /api/patients            | []                               | 400 | JSON object
      PATCH | /api/patients/bad        | {'standby':'yes'}                | 400 | true or false
      PUT   | /api/patients/bad/limits | {'bradycardia_bpm':130}          | 400 | must be below
      PUT   | /api/patients/bad/limits | {'vt_bpm':1e999}                 | 400 | must be from
      PUT   | /api/patients/bad/limits | {'vt_bpm':null}                  | 400 | must be a number
      PUT   | /api/patients/bad/limits | {'pulse':60}                     | 400 | the limits are
      POST  | /api/patients/bad/move   | {'toDeviceId':'bad'}             | 409 | another device
      GET   | /api/patients?limit=0    | ``                               | 400 | from 1 to 10000
      GET   | /api/patients/bad/ecg?from=noon | ``                        | 400 | such as
      GET   | /api/alerts?state=new    | ``                               | 400 | open, closed
      GET   | /api/patients/nobody     | ``                               | 404 | no such device
      GET   | /api/nothing             | ``                               | 404 | no such route
      PUT   | /api/alerts              | ``                               | 405 | no such method
      """)
  void badInputGetsItsReason(String method, String path, String body, int status, String reason) {
    admit("{'deviceId':'bad'}");

    Answer answer = client.call(method, path, body);

    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.message()).contains(reason);
  }

  private Answer admit(String body) {
    return client.call("POST", "/api/patients", body);
  }

  private double limit(String deviceId, String key) {
    return client
        .json("/api/patients/" + deviceId + "/limits")
        .valueStream()
        .filter(limit -> limit.get("key").asText().equals(key))
        .findFirst()
        .orElseThrow()
        .get("value")
        .asDouble();
  }
}
