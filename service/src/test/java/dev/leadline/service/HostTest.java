package dev.leadline.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HostTest {
  @AutoClose private final Host host = newHost();
  private final int port = host.serveStatus(0);

  @Test
  void healthIsDownWhileAnyPartHasAProblemAndNamesIt() throws Exception {
    host.health().register("gateway", Optional::empty);
    assertThat(get("/health").statusCode()).isEqualTo(200);

    host.health().register("processor", () -> Optional.of("stopped"));

    assertThat(get("/health").statusCode()).isEqualTo(503);
    assertThat(get("/health").body())
        .isEqualTo(
            "{\"status\":\"DOWN\",\"parts\":{\"gateway\":\"ok\",\"processor\":\"stopped\"}}");
  }

  @Test
  void metricsAreInPrometheusFormat() throws Exception {
    host.meters().counter("leadline.things").increment(3);

    assertThat(get("/metrics").body()).contains("\nleadline_things_total 3.0\n");
  }

  @Test
  void aPortInUseIsOneLineThatNamesTheFlag() {
    try (Host second = newHost()) {
      assertThatThrownBy(() -> second.serveStatus(port))
          .isInstanceOf(Failure.class)
          .hasMessage("cannot listen on port %d: it is in use; choose another with --port", port);
    }
  }

  private static Host newHost() {
    return new Host(Settings.DEFAULTS, Path.of("unused"), InstantSource.system());
  }

  private HttpResponse<String> get(String path) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path)).build(),
            HttpResponse.BodyHandlers.ofString());
  }
}
