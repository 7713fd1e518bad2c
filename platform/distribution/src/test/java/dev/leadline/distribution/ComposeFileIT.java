package dev.leadline.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked of the deployment's files without running them. */
class ComposeFileIT {
  private static final Path ROOT = Needs.projectRoot();

  @TempDir static Path folder;
  private static ComposeFile compose;

  @BeforeAll
  static void parse() throws IOException {
    compose = ComposeFile.read(folder);
  }

  @Test
  void everyServerHasAHealthCheckAVolumeAndPortsOnLoopbackOnly() {
    for (String name :
        List.of("kafka", "gateway", "processor", "alerting", "console", "prometheus", "grafana")) {
      assertThat(compose.words(name, "/healthcheck/test")).as(name).startsWith("CMD");
      assertThat(compose.words(name, "/volumes")).anyMatch(one -> one.startsWith(name + "-data:"));
      assertThat(compose.services().get(name).path("ports"))
          .allMatch(port -> port.toString().contains("127.0.0.1"));
    }
  }

  @Test
  void whatIsMountedExistsAndTheImagesUserOwnsItsVolumes() throws IOException {
    String dockerfile = Files.readString(ROOT.resolve("Dockerfile"));
    assertThat(dockerfile).containsPattern("\nUSER [1-9]").contains("\nENTRYPOINT [\"leadline\"]");

    for (var service : compose.services().properties()) {
      for (String volume : compose.words(service.getKey(), "/volumes")) {
        String[] ends = volume.split(":", -1);
        if (Path.of(ends[0]).isAbsolute()) {
          assertThat(Path.of(ends[0])).exists();
        } else if (service.getValue().has("build")) {
          assertThat(dockerfile)
              .containsPattern("install -d -o leadline [^A-Z]* " + ends[1] + "\\s");
        }
      }
    }
  }

  @Test
  void kafkaAcceptsTheSettingsOfItsContainer() {
    Properties settings = new Properties();
    compose
        .environment("kafka")
        .forEach(
            (name, value) ->
                settings.put(
                    name.replaceFirst("KAFKA_", "").toLowerCase(Locale.ROOT).replace('_', '.'),
                    value));

    assertThat(KafkaConfig.configDef().names()).containsAll(settings.stringPropertyNames());
    assertThat(KafkaConfig.fromProps(settings, false).getList("advertised.listeners"))
        .contains(
            "SERVICES://" + compose.environment("gateway").get("LEADLINE_KAFKA_BOOTSTRAP_SERVERS"));
  }

  @Test
  void promtoolAcceptsTheConfigAndEveryRuleFiresOnItsFault() {
    Path promtool = Needs.program("promtool");
    Path config = ROOT.resolve("deploy/prometheus/prometheus.yml");
    Path cases = ROOT.resolve("platform/distribution/src/test/resources/rules-test.yml");

    // The token and certificate that the config names exist only in a deployment.
    assertThat(
            Program.run(
                folder, Map.of(), List.of(promtool, "check", "config", "--syntax-only", config)))
        .contains("SUCCESS");
    assertThat(
            Program.run(
                folder,
                Map.of(),
                List.of(promtool, "check", "rules", config.resolveSibling("rules.yml"))))
        .contains("SUCCESS");
    assertThat(Program.run(folder, Map.of(), List.of(promtool, "test", "rules", cases)))
        .contains("SUCCESS");
  }
}
