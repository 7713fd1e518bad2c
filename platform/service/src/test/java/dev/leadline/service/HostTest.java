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
  void anOutageTakesReadinessAndOnlyAFatalFaultTakesLiveness() throws Exception {
    host.health().register("console", () -> Optional.of("Kafka does not answer"));
    assertThat(probes()).containsExactly(200, 503);
    assertThat(get("/metrics").body()).contains("\nleadline_ready 0.0\n");

    host.health().registerVital("processor", () -> Optional.of("stopped"));

    assertThat(probes()).containsExactly(503, 503);
  }

  @Test
  void aProcessIsAliveButNotReadyWhileItStartsAndWhileItDrains() throws Exception {
    host.health().starting();
    assertThat(probes()).containsExactly(200, 503);
    host.health().started();
    assertThat(probes()).containsExactly(200, 200);

    host.health().registerVital("processor", () -> Optional.of("stopped"));
    host.health().stopping();

    assertThat(probes()).containsExactly(200, 503);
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

  private int[] probes() throws Exception {
    return new int[] {get("/health/live").statusCode(), get("/health/ready").statusCode()};
  }

  private HttpResponse<String> get(String path) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path)).build(),
            HttpResponse.BodyHandlers.ofString());
  }
}
