package dev.leadline.distribution;

import com.sun.net.httpserver.HttpServer;
import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.schemas.Cluster;
import dev.leadline.service.security.SelfSigned;
import dev.leadline.testing.MockRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What an organisation would have already, on loopback: Kafka with SASL over TLS, a schema registry
 * with a password and other programs' schemas, and a receiver of webhooks.
 */
final class Platform implements AutoCloseable {
  static final String PASSWORD = "correct-horse";

  /** More than Leadline has, so that each of its own ids is taken. */
  static final int OTHER_SCHEMAS = 50;

  private static final String USER = "leadline";
  private static final String PLAIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required ";

  private final Path certificate;
  private final EmbeddedBroker broker;
  private final MockRegistry registry;
  private final HttpServer pager;

  Platform(Path folder) throws IOException, GeneralSecurityException {
    certificate = SelfSigned.write(folder, List.of(), Duration.ofDays(1));
    String pem = Files.readString(certificate);
    String key = Files.readString(certificate.resolveSibling("key.pem"));
    broker = EmbeddedBroker.start(folder.resolve("kafka"), 0, brokerSettings(pem, key));
    byte[] pair = (USER + ":" + PASSWORD).getBytes(StandardCharsets.UTF_8);
    registry =
        new MockRegistry(
            "Basic " + Base64.getEncoder().encodeToString(pair),
            new Certificate(pem).servedWith(key));
    for (int i = 1; i <= OTHER_SCHEMAS; i++) {
      registry.add("other-" + i, "{\"type\":\"fixed\",\"name\":\"Other\",\"size\":" + i + "}");
    }
    pager = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    pager.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(204, -1);
          }
        });
    pager.start();
  }

  int kafkaPort() {
    return broker.port();
  }

  Cluster cluster() {
    return new Cluster(broker.bootstrapServers(), client(PASSWORD));
  }

  /** Returns Kafka's settings for a client. */
  Map<String, String> client(String password) {
    return Map.of(
        "security.protocol", "SASL_SSL",
        "sasl.mechanism", "PLAIN",
        "sasl.jaas.config", PLAIN + "username=\"%s\" password=\"%s\";".formatted(USER, password),
        "ssl.truststore.type", "PEM",
        "ssl.truststore.location", certificate.toString());
  }

  /** Returns the variables that point a service at all this. */
  Map<String, String> variables() {
    Map<String, String> variables = new HashMap<>();
    client(PASSWORD)
        .forEach(
            (key, value) ->
                variables.put(
                    "LEADLINE_KAFKA_" + key.toUpperCase(Locale.ROOT).replace('.', '_'), value));
    variables.put("LEADLINE_REGISTRY_URL", registry.url().toString());
    variables.put("LEADLINE_REGISTRY_USER", USER);
    variables.put("LEADLINE_REGISTRY_PASSWORD", PASSWORD);
    variables.put("LEADLINE_REGISTRY_CA_FILE", certificate.toString());
    variables.put("LEADLINE_WEBHOOK_PAGER_URL", "http://127.0.0.1:" + pager.getAddress().getPort());
    variables.put("LEADLINE_WEBHOOK_PAGER_SECRET", PASSWORD.repeat(3));
    return variables;
  }

  List<?> pythonArguments() {
    return List.of(
        broker.bootstrapServers(),
        registry.url(),
        "security.protocol=SASL_SSL",
        "sasl.mechanisms=PLAIN",
        "sasl.username=" + USER,
        "sasl.password=" + PASSWORD,
        "ssl.ca.location=" + certificate,
        "schema.registry.ssl.ca.location=" + certificate,
        "schema.registry.basic.auth.credentials.source=USER_INFO",
        "schema.registry.basic.auth.user.info=" + USER + ":" + PASSWORD);
  }

  @Override
  public void close() {
    pager.stop(0);
    registry.close();
    broker.close();
  }

  private Map<String, String> brokerSettings(String pem, String key) {
    String account =
        "username=\"%1$s\" password=\"%2$s\" user_%1$s=\"%2$s\";".formatted(USER, PASSWORD);
    return Map.of(
        "listener.security.protocol.map", "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT",
        "inter.broker.listener.name", "PLAINTEXT",
        "sasl.enabled.mechanisms", "PLAIN",
        "sasl.mechanism.inter.broker.protocol", "PLAIN",
        "listener.name.plaintext.plain.sasl.jaas.config", PLAIN + account,
        "ssl.keystore.type", "PEM",
        "ssl.keystore.key", key,
        "ssl.keystore.certificate.chain", pem,
        "ssl.truststore.type", "PEM",
        "ssl.truststore.certificates", pem);
  }
}
