package dev.leadline.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.console.Client.Answer;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Rig.Shared.class)
class GuardTest {
  private final Rig rig;
  private final Client client;

  GuardTest(Rig rig) {
    this.rig = rig;
    this.client = rig.client;
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:8080, 200",
    "[::1]:8080, 200",
    "station.example, 200",
    "other.example, 403",
    "localhost.other.example, 403"
  })
  void onlyKnownHostNamesAreAnswered(String host, int status) throws IOException {
    assertThat(Client.statusOf(client.raw("GET /api/patients HTTP/1.1", "Host: " + host)))
        .isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://other.example", "http://localhost:1", "null"})
  void anotherSiteCanNeitherReadNorChangeNorFollow(String origin) throws IOException {
    assertThat(client.get("/api/alerts", "Origin", origin).status()).isEqualTo(403);
    assertThat(client.call("POST", "/api/alerts/x/acknowledgement", "", "Origin", origin).status())
        .isEqualTo(403);
    assertThat(Client.statusOf(client.rawUpgrade(origin))).isEqualTo(403);
  }

  @Test
  void anotherSiteMayLinkToThePageButNotEmbedItsAnswers() {
    assertThat(
            client.get("/", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Mode", "navigate").status())
        .isEqualTo(200);
    assertThat(
            client
                .get("/api/patients", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Mode", "no-cors")
                .status())
        .isEqualTo(403);
  }

  @Test
  void aBodyMustBeSmallAndJson() {
    assertThat(client.call("POST", "/api/patients", " ".repeat(70_000)).status()).isEqualTo(413);
    assertThat(client.call("POST", "/api/patients", "{}", "Content-Type", "text/plain").status())
        .isEqualTo(415);
  }

  @Test
  void thePageMayLoadOnlyItsOwnFiles() {
    Answer page = client.get("/");

    assertThat(page.header("Content-Security-Policy"))
        .contains("default-src 'none'", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
    assertThat(page.response().body()).contains("<title>Leadline").doesNotContain("://");
    assertThat(client.get("/page/main.js").header("Content-Type")).startsWith("text/javascript");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/page/../Console.class", "/page/%2e%2e/openapi.yaml", "/page/none.js"})
  void nothingElseOnTheClassPathIsServed(String path) throws IOException {
    assertThat(Client.statusOf(client.raw("GET " + path + " HTTP/1.1", "Host: localhost")))
        .isEqualTo(404);
  }

  @Test
  void aBadlyEscapedAddressIsTheClientsError() throws IOException {
    for (String path : List.of("/api/patients/%zz", "/api/patients?q=%")) {
      assertThat(Client.statusOf(client.raw("GET " + path + " HTTP/1.1", "Host: localhost")))
          .isEqualTo(400);
    }
  }

  @Test
  void aPortInUseGetsOneLine() {
    try (Host host = new Host(Settings.DEFAULTS, rig.directory, InstantSource.system())) {
      assertThatThrownBy(() -> Console.start(host, rig.cluster, client.port()))
          .isInstanceOf(Failure.class)
          .hasMessageContaining("in use")
          .hasMessageContaining("--port");
    }
  }
}
