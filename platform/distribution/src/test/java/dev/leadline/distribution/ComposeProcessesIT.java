package dev.leadline.distribution;

import static dev.leadline.distribution.Program.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadline.cli.Leadline;
import dev.leadline.schemas.Channels;
import dev.leadline.schemas.Topic;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.SampleBlock;
import dev.leadline.testing.Needs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The compose file's command lines as processes, on a secured broker and the user's registry. */
class ComposeProcessesIT extends WardContract {
  private static final List<String> SERVICES =
      List.of("gateway", "processor", "alerting", "console");
  private static final byte[] NONSENSE = {1};

  private Path folder;
  private Path archive;
  private Platform platform;
  private LoopbackCompose compose;
  private Site site;

  @BeforeAll
  void bringItUp(@TempDir Path scratch) throws Exception {
    folder = scratch;
    archive = Archive.unpack(folder);
    compose = new LoopbackCompose(ComposeFile.read(folder), folder.resolve("containers"), archive);
    Program setup = compose.start("setup", Map.of());
    platform = new Platform(folder.resolve("platform"));
    compose.forward(19092, platform.kafkaPort());
    assertThat(setup.exitStatus()).as(setup::output).isZero();

    Map<String, String> variables = new HashMap<>(platform.variables());
    variables.put("LEADLINE_TOPICS_PARTITIONS", "2");
    variables.put("LEADLINE_RETENTION_SAMPLES", "12h");
    variables.put("LEADLINE_RETENTION_BEATS", "forever");
    for (String service : SERVICES) {
      compose.start(service, variables);
    }
    compose.start("prometheus", Map.of());
    compose.awaitHealthy("gateway");
    compose.start("ward", Map.of());
    SERVICES.forEach(compose::awaitHealthy);
    compose.awaitHealthy("prometheus");

    URI console = URI.create("https://127.0.0.1:" + compose.port(8080));
    site =
        new Site(
            console,
            platform.cluster(),
            new Certificate(secret("security/certificate.pem")).trusted());
    assertThat(site.get("/api/patients").statusCode()).isEqualTo(401);
    site.logIn("admin", secret("security/first-password"));
  }

  @AfterAll
  void takeItDown() {
    if (compose != null) {
      compose.close();
    }
    if (platform != null) {
      platform.close();
    }
  }

  @Override
  Site site() {
    return site;
  }

  @Test
  void theSetUpPrintsNoSecretAndASecondRunKeepsThem() throws IOException {
    List<String> files =
        List.of(
            "security/first-password",
            "monitoring/token",
            "monitoring/grafana-password",
            "ward/tokens",
            "security/key.pem");
    List<String> secrets = files.stream().map(this::secret).toList();
    assertThat(compose.get("setup").output()).doesNotContain(secrets);

    assertThat(compose.start("setup", Map.of()).exitStatus()).isZero();

    assertThat(files).map(this::secret).isEqualTo(secrets);
  }

  @Test
  void recordsCarryTheRegistrysIdsAndPythonReadsThemThroughIt() {
    Examples.assertReadsResults(new Examples(archive).python(platform.pythonArguments()));

    for (Topic<?> topic : List.of(Topics.SAMPLES, Topics.BEATS, Topics.ALERTS)) {
      assertThat(site.values(topic))
          .isNotEmpty()
          .allMatch(value -> ByteBuffer.wrap(value).getInt(1) > Platform.OTHER_SCHEMAS);
    }
  }

  @Test
  void theEnvironmentOverridesTheFileAndRetentionReachesKafka() throws Exception {
    assertThat(site.cluster().partitions()).isEqualTo(2);
    assertThat(config(Topics.SAMPLES, "retention.ms"))
        .isEqualTo(config(Topics.ASSIGNMENTS, "min.compaction.lag.ms"))
        .isEqualTo(Duration.ofHours(12).toMillis());
    assertThat(config(Topics.BEATS, "retention.ms")).isEqualTo(-1);
  }

  @Test
  void aWrongKafkaPasswordIsOneLineThatDoesNotRepeatIt() {
    List<String> arguments = new ArrayList<>(List.of("processor", "--port=0"));
    arguments.add("--data-dir=" + folder.resolve("unused"));
    arguments.add("--bootstrap-servers=" + site.cluster().bootstrapServers());
    platform
        .client("hunter2")
        .forEach((key, value) -> arguments.add("--set=kafka." + key + "=" + value));
    StringWriter error = new StringWriter();

    int status =
        Leadline.commandLine()
            .setErr(new PrintWriter(error))
            .execute(arguments.toArray(String[]::new));

    assertThat(status).isEqualTo(1);
    assertThat(error.toString())
        .hasLineCount(1)
        .contains("Authentication failed", "check the kafka.* settings")
        .doesNotContain("hunter2");
  }

  @Test
  @Order(Integer.MAX_VALUE - 1)
  void prometheusHasDataForEveryPanelAndEveryMetricInItsRules() throws Exception {
    try (Producer<String, byte[]> producer = site.cluster().producer(Map.of())) {
      producer.send(new ProducerRecord<>(Topics.SAMPLES.name(), "bed-01", NONSENSE)).get();
    }
    Path deploy = Needs.projectRoot().resolve("deploy");
    JsonNode dashboard =
        Site.JSON.readTree(deploy.resolve("grafana/dashboards/leadline.json").toFile());
    List<String> queries = new ArrayList<>(dashboard.findValuesAsText("expr"));
    Pattern.compile("\\b(leadline_\\w+|up\\b)(\\{[^}]*})?")
        .matcher(Files.readString(deploy.resolve("prometheus/rules.yml")))
        .results()
        .map(MatchResult::group)
        .forEach(queries::add);
    queries.add("sum(up) == " + SERVICES.size());

    assertThat(queries).hasSizeGreaterThan(30);
    for (String query : queries) {
      String encoded =
          URLEncoder.encode(query.replace("$__rate_interval", "1m"), StandardCharsets.UTF_8);
      String url = "http://127.0.0.1:" + compose.port(9090) + "/api/v1/query?query=" + encoded;
      patiently()
          .untilAsserted(
              () -> assertThat(site.json(url).at("/data/result")).as(query).isNotEmpty());
    }
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void sigtermDeliversWhatWasReceivedCommitsAndLeavesTheGroups() throws Exception {
    String metrics =
        site.get(
                compose.healthCheck("gateway").replace("/health/ready", "/metrics"),
                "Authorization",
                "Bearer " + secret("monitoring/token"))
            .body();
    SERVICES.forEach(service -> compose.get(service).terminate());

    for (String service : SERVICES) {
      Program program = compose.get(service);
      assertThat(program.exitStatus()).as(program::output).isZero();
      assertThat(program.output()).doesNotContain("ERROR", "Exception", Platform.PASSWORD);
    }
    double received =
        Double.parseDouble(
            metrics.replaceFirst("(?s).*\nleadline_gateway_samples_total (\\S+).*", "$1"));
    assertThat(received).isPositive().isLessThanOrEqualTo((double) samplesInKafka());
    try (Admin admin = site.cluster().admin()) {
      assertThat(admin.listTransactions().all().get())
          .isNotEmpty()
          .noneMatch(transaction -> transaction.state() == TransactionState.ONGOING);
      assertThat(
              admin
                  .describeConsumerGroups(List.of("leadline-processor", "leadline-alerting"))
                  .all()
                  .get())
          .allSatisfy((name, group) -> assertThat(group.members()).as(name).isEmpty());
    }
  }

  private long samplesInKafka() {
    long samples = 0;
    for (byte[] value : site.values(Topics.SAMPLES)) {
      if (value.length > NONSENSE.length) {
        // This JVM has no registry, so it reads them under Leadline's own id.
        ByteBuffer.wrap(value).putInt(1, Topics.SAMPLES.schemaId());
        SampleBlock block = Topics.SAMPLES.serde().decode(value);
        samples +=
            block.getChannels().stream()
                .limit(1)
                .mapToInt(one -> Channels.microvolts(one).length)
                .sum();
      }
    }
    return samples;
  }

  private long config(Topic<?> topic, String key) throws Exception {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
    try (Admin admin = site.cluster().admin()) {
      return Long.parseLong(
          admin.describeConfigs(List.of(resource)).all().get().get(resource).get(key).value());
    }
  }

  private String secret(String name) {
    return contentOf(compose.path("etc/leadline/" + name).toFile()).strip();
  }
}
