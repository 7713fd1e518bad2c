package dev.leadline.cli.serve;

import static dev.leadline.cli.LeadlineProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.leadline.cli.Cli;
import dev.leadline.cli.LeadlineProcess;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoLifeTest {
  @TempDir Path folder;

  @Test
  void theWardRaisesItsAlertsStopsCleanlyAndCarriesOnAfterARestart() throws Exception {
    List<String> latched;
    try (LeadlineProcess demo = new LeadlineProcess(folder, arguments("demo", "--speed=5"))) {
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(alerts(demo).stream().map(alert -> alert.getString("type")))
                      .contains("VENTRICULAR_TACHYCARDIA", "ATRIAL_FIBRILLATION", "LEAD_OFF"));
      latched = highAlertIds(demo);
      assertThat(new JsonArray(demo.get("/api/patients"))).hasSize(12);
      assertThat(demo.metric("leadline_processor_beats_total")).isPositive();
      assertThat(Cli.run(arguments("serve")).err()).contains("another Leadline is using");

      assertThat(demo.stop()).isZero();
      assertThat(demo.output()).doesNotContain("ERROR", "Exception");
    }
    try (LeadlineProcess again = new LeadlineProcess(folder, arguments("demo"))) {
      await().atMost(PATIENCE).until(() -> again.metric("leadline_processor_beats_total") > 50);

      assertThat(highAlertIds(again)).isNotEmpty().containsAll(latched);
      assertThat(again.stop()).isZero();
      assertThat(again.output()).doesNotContain("ERROR", "Exception");
    }
  }

  private Object[] arguments(String... first) {
    List<String> rest =
        List.of(
            "--port=0",
            "--device-port=0",
            "--kafka-port=0",
            "--data-dir=" + folder.resolve("data"));
    return Stream.concat(Stream.of(first), rest.stream()).toArray();
  }

  private static List<String> highAlertIds(LeadlineProcess demo) throws Exception {
    return alerts(demo).stream()
        .filter(alert -> alert.getString("priority").equals("HIGH"))
        .map(alert -> alert.getString("id"))
        .toList();
  }

  private static List<JsonObject> alerts(LeadlineProcess demo) throws Exception {
    return new JsonArray(demo.get("/api/alerts")).stream().map(JsonObject.class::cast).toList();
  }
}
