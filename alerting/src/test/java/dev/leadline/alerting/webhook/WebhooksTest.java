package dev.leadline.alerting.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.AlertChange;
import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.schemas.avro.LeadTrace;
import dev.leadline.schemas.avro.Strip;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import dev.leadline.service.Settings;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebhooksTest {
  private static final String SECRET = "a secret of some length";

  private record Request(String path, MultiMap headers, String body, int status) {
    JsonObject json() {
      return new JsonObject(body);
    }
  }

  private final Vertx vertx = Vertx.vertx();
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private volatile boolean recovered;

  @AfterEach
  void stopReceivers() {
    vertx.close().await();
  }

  @Test
  void aFailingReceiverDelaysNobodyAndGetsEverythingInOrderAfterARestart(@TempDir Path data)
      throws Exception {
    String url = "http://127.0.0.1:" + startReceivers();
    Settings settings =
        new Settings(
            Map.of(
                "webhook.well.url",
                url + "/well",
                "webhook.well.secret",
                SECRET,
                "webhook.ill.url",
                url + "/ill",
                "webhook.ill.secret",
                SECRET));
    try (EmbeddedBroker broker = EmbeddedBroker.start(data, 0);
        Host host = new Host(settings, data, InstantSource.system())) {
      Cluster cluster = new Cluster(broker.bootstrapServers());
      cluster.createTopics(2);
      publish(cluster, 0); // From before the webhooks were set up, so not theirs.
      try (Service webhooks = Webhooks.start(host, cluster)) {
        publish(cluster, 1, 2, 3);
        until(() -> taken("/well").size() == 3 && to("/ill").size() >= 2);
      }
      recovered = true;
      publish(cluster, 4);
      try (Service webhooks = Webhooks.start(host, cluster)) {
        until(() -> taken("/well").size() >= 4 && taken("/ill").size() >= 4);
      }
    }

    assertThat(taken("/well")).containsExactly(1, 2, 3, 4);
    assertThat(taken("/ill")).containsExactly(1, 2, 3, 4);
    assertThat(to("/ill").subList(0, 3))
        .extracting(r -> r.headers().get("webhook-id"))
        .containsOnly(to("/well").get(0).headers().get("webhook-id"));
    Request first = to("/well").get(0);
    assertThat(first.headers().get("webhook-signature")).isEqualTo(signature(first));
    assertThat(first.json().getString("raisedAt")).isEqualTo("1970-01-01T00:00:00Z");
    assertThat(first.body()).contains("\"priority\":\"HIGH\"", "\"microvolts\":[5.0,null]");
  }

  @Test
  void aWebhookThatIsSetWronglyIsRefusedWithoutRepeatingItsSecret() {
    assertThatThrownBy(
            () -> Receiver.all(Map.of("a.url", "http://127.0.0.1/", "a.secret", "short")))
        .hasMessage("webhook.a.secret must have at least 16 bytes");
    assertThatThrownBy(() -> Receiver.all(Map.of("a.url", "file:///x", "a.secret", SECRET)))
        .hasMessageStartingWith("webhook.a.url must be an http:// or https:// address");
    assertThatThrownBy(() -> Receiver.all(Map.of("a.uri", "http://127.0.0.1/")))
        .hasMessageStartingWith("there is no setting webhook.a.uri");
  }

  @Test
  void aWhsecSecretIsItsKeyInBase64() {
    String encoded = "whsec_" + Base64.getEncoder().encodeToString(SECRET.getBytes(UTF_8));

    assertThat(new Receiver("a", "http://127.0.0.1/", encoded).sign("id", 1, new byte[1]))
        .isEqualTo(new Receiver("a", "http://127.0.0.1/", SECRET).sign("id", 1, new byte[1]));
  }

  private int startReceivers() {
    return vertx
        .createHttpServer()
        .requestHandler(
            request ->
                request
                    .body()
                    .onSuccess(
                        body -> {
                          int status = recovered || request.path().equals("/well") ? 204 : 503;
                          requests.add(
                              new Request(
                                  request.path(), request.headers(), body.toString(), status));
                          request.response().setStatusCode(status).end();
                        }))
        .listen(0, Host.LOOPBACK)
        .await()
        .actualPort();
  }

  private List<Request> to(String path) {
    return requests.stream().filter(request -> request.path().equals(path)).toList();
  }

  private List<Integer> taken(String path) {
    return to(path).stream()
        .filter(r -> r.status() == 204)
        .map(r -> r.json().getInteger("revision"))
        .toList();
  }

  private static void until(Callable<Boolean> condition) {
    await().atMost(Duration.ofMinutes(1)).until(condition);
  }

  private static String signature(Request request) throws Exception {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), "HmacSHA256"));
    String signed =
        String.join(
            ".",
            request.headers().get("webhook-id"),
            request.headers().get("webhook-timestamp"),
            request.body());
    return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8)));
  }

  private static void publish(Cluster cluster, int... revisions) {
    try (var producer = cluster.producer(Map.of())) {
      for (int revision : revisions) {
        AlertRecord alert =
            AlertRecord.newBuilder()
                .setId("bed:s:ASYSTOLE:1")
                .setRevision(revision)
                .setChange(AlertChange.UPDATED)
                .setDeviceId("bed")
                .setStreamId("s")
                .setType("ASYSTOLE")
                .setPriority(AlertPriority.HIGH)
                .setTechnical(false)
                .setActive(true)
                .setOpen(true)
                .setOnsetAt(Instant.EPOCH)
                .setRaisedAt(Instant.EPOCH)
                .setMessage("No beat.")
                .setStrip(
                    new Strip(0.0, 125.0, List.of(new LeadTrace("ECG", List.of(5f, Float.NaN)))))
                .build();
        var unused =
            producer.send(
                new ProducerRecord<>(
                    Topics.ALERTS.name(), "bed", Topics.ALERTS.serde().encode(alert)));
      }
    }
  }
}
