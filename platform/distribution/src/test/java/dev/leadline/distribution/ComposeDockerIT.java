package dev.leadline.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.schemas.Cluster;
import dev.leadline.testing.Ports;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.ComposeContainer;
import org.testcontainers.containers.Container;
import org.testcontainers.containers.wait.strategy.Wait;

/** docker-compose.yml in real containers. It skips without Docker, in CI too. */
@EnabledIf(value = "hasDocker", disabledReason = "This test needs Docker")
class ComposeDockerIT extends WardContract {
  private static final List<String> SERVERS =
      List.of("gateway", "processor", "alerting", "console", "prometheus", "grafana");

  private ComposeContainer compose;
  private Site site;

  @BeforeAll
  void bringItUp() throws Exception {
    Map<String, String> variables =
        new HashMap<>(Map.of("WARD_SPEED", WARD_SPEED, "PUBLIC_ADDRESS", "127.0.0.1"));
    for (String name : List.of("KAFKA", "DEVICE", "CONSOLE", "PROMETHEUS", "GRAFANA")) {
      variables.put(name + "_PORT", Integer.toString(Ports.free()));
    }
    compose = new ComposeContainer(ComposeFile.PATH.toFile());
    compose.withEnv(variables).withBuild(true).withPull(false).withRemoveVolumes(true);
    for (String server : SERVERS) {
      compose.waitingFor(server + "-1", Wait.forHealthcheck().withStartupTimeout(Program.PATIENCE));
    }
    compose.withStartupTimeout(Program.PATIENCE).start();

    String security = "/etc/leadline/security/";
    site =
        new Site(
            URI.create("https://127.0.0.1:" + variables.get("CONSOLE_PORT")),
            new Cluster("127.0.0.1:" + variables.get("KAFKA_PORT")),
            new Certificate(inside("console", "cat", security + "certificate.pem")).trusted());
    site.logIn("admin", inside("console", "cat", security + "first-password"));
  }

  @AfterAll
  void takeItDown() {
    if (compose != null) {
      compose.stop();
    }
  }

  @Override
  Site site() {
    return site;
  }

  @Test
  void noServerRunsAsRoot() throws Exception {
    for (String server : SERVERS) {
      assertThat(inside(server, "id", "-u")).as(server).isNotEqualTo("0");
    }
  }

  private String inside(String service, String... command)
      throws IOException, InterruptedException {
    Container.ExecResult result =
        compose.getContainerByServiceName(service + "-1").orElseThrow().execInContainer(command);
    assertThat(result.getExitCode()).as(result.getStderr()).isZero();
    return result.getStdout().strip();
  }

  /** Looks for its socket first, so that where there is no Docker nothing is connected to. */
  static boolean hasDocker() {
    boolean setUp =
        System.getenv("DOCKER_HOST") != null
            || Files.exists(Path.of("/var/run/docker.sock"))
            || Files.exists(Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"));
    return setUp && DockerClientFactory.instance().isDockerAvailable();
  }
}
