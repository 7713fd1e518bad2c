package dev.leadline.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import dev.leadline.testing.MockRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaRegistrationTest {
  @TempDir Path data;
  @AutoClose private final MockRegistry mock = new MockRegistry("Bearer abc", null);

  SchemaRegistrationTest() throws IOException {}

  @Test
  void aServiceThatHasRunBeforeStartsWhileTheRegistryIsDown() {
    mock.add("orders-value", "\"string\"");
    Map<Topic<?>, Integer> ids = ids("abc");
    mock.refuse(50001);

    assertThat(ids("abc")).isEqualTo(ids).containsEntry(Topics.SAMPLES, 2).hasSize(5);
  }

  @Test
  void aFirstStartNeedsTheRegistry() {
    mock.refuse(50001);

    assertThatThrownBy(() -> ids("abc")).isInstanceOf(Failure.class).hasMessageContaining("500");
  }

  @Test
  void wrongCredentialsAreNoOutage() {
    ids("abc");

    assertThatThrownBy(() -> ids("revoked"))
        .hasMessageContaining("registry.token")
        .hasMessageNotContaining("revoked");
  }

  private Map<Topic<?>, Integer> ids(String token) {
    String url = mock.url().toString();
    Settings settings = new Settings(Map.of("registry.url", url, "registry.token", token));
    return SchemaRegistration.ids(RegistrySettings.read(settings).orElseThrow(), url, data);
  }
}
