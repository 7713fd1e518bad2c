package dev.leadline.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.schemas.Topics;
import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {

  @ParameterizedTest
  @CsvSource({
    "LEADLINE_ALERTING_ESCALATE_AFTER_S, alerting.escalate_after_s",
    "LEADLINE_KAFKA_SASL_JAAS_CONFIG, kafka.sasl.jaas.config",
    "LEADLINE_WEBHOOK_NIGHT_PAGER_URL, webhook.night-pager.url",
    "LEADLINE_ENGINE_LEADS_ARMBAND, engine.leads.armband",
    "LEADLINE_DEVICE_BED_1, device.bed-1",
    "LEADLINE_DEVICE_ICU_2, device.ICU_2"
  })
  void aVariableStandsForOneKeySpeltAsInTheFile(String variable, String key) {
    assertThat(
            new EnvironmentSettings(Configuration.ALL, List.of("device.ICU_2"))
                .read(Map.of(variable, "x")))
        .isEqualTo(Map.of(key, "x"));
  }

  @ParameterizedTest
  @CsvSource({
    "LEADLINE_ENGINE_MAIN, LEADLINE_ENGINE_MAINS",
    "LEADLINE_EGNINE_MAINS, LEADLINE_ENGINE_MAINS",
    "LEADLINE_GATEWAY_SPOOL_MEGABYTES, LEADLINE_GATEWAY_SPOOL_MB",
    "LEADLINE_KAFAK_SECURITY_PROTOCOL, LEADLINE_KAFKA_SECURITY_PROTOCOL",
    "LEADLINE_KAFKA_SECURITY_PROTOCL, kafka.security.protocol",
    "LEADLINE_KAFKA_PRODUCER_LINGR_MS, kafka.producer.linger.ms"
  })
  void aMistypedVariableIsRefusedWithTheNearestRightOne(String variable, String meant) {
    assertThatThrownBy(() -> settings(Map.of(variable, "x")))
        .isInstanceOf(Failure.class)
        .hasMessageEndingWith("did you mean " + meant + "?");
  }

  @ParameterizedTest
  @CsvSource({
    "PATH, /bin",
    "LEADLINE_LOG, DEBUG",
    "LEADLINE_LIBRARY_LOG, INFO",
    "LEADLINE_JAVA_OPTS, -Xmx1g",
    "LEADLINE_CONFIG, a.conf",
    "LEADLINE_CONSOLE_SERVICE_HOST, x",
    "LEADLINE_KAFKA_PORT, tcp://x:9092",
    "LEADLINE_GATEWAY_PORT_7070_TCP_ADDR, x"
  })
  void otherVariablesAreLetBe(String variable, String value) {
    assertThat(new EnvironmentSettings(Configuration.ALL, List.of()).read(Map.of(variable, value)))
        .isEmpty();
  }

  @Test
  void aPlugInsKeyPassesToKafkaAndTheFlagsAddressWins() {
    Settings settings =
        settings(Map.of(), "kafka.vault.role=ward", "kafka.bootstrap.servers=file:1");

    assertThat(KafkaSettings.address(null, settings)).hasValue("file:1");
    assertThat(KafkaSettings.address("flag:1", settings)).hasValue("flag:1");
    assertThat(KafkaSettings.cluster("flag:1", settings).settings(Map.of()))
        .containsEntry("vault.role", "ward")
        .containsEntry("bootstrap.servers", "flag:1");
  }

  @Test
  void onlyTheRetentionsThatAreGivenAreSet() {
    Settings settings = settings(Map.of(), "retention.beats=30d", "retention.samples=12 H");

    assertThat(RetentionSettings.read(settings))
        .isEqualTo(Map.of(Topics.BEATS, Duration.ofDays(30), Topics.SAMPLES, Duration.ofHours(12)));
  }

  @ParameterizedTest
  @CsvSource({
    "retention.beats=30, 'must be hours as in 12h, days as in 30d, or forever'",
    "retention.beats=0h, must be hours",
    "registry.url=registry:8081, must be as in https://",
    "registry.url=https://ann:hunter2@registry, give them as registry.user"
  })
  void aBadValueIsRefusedWithWhatIsAllowedAndNoSecret(String setting, String remedy) {
    assertThatThrownBy(() -> settings(Map.of(), setting))
        .hasMessageContaining(remedy)
        .hasMessageNotContaining("hunter2");
  }

  private static Settings settings(Map<String, String> variables, String... values) {
    return Configuration.read(
        null,
        variables,
        Stream.of(values)
            .map(value -> value.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }
}
