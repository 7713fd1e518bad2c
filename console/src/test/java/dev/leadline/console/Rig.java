package dev.leadline.console;

import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.schemas.Cluster;
import dev.leadline.schemas.Topic;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** A real broker with a console on it. Tests write what the other services would. */
final class Rig implements AutoCloseable {
  static final int PARTITIONS = 2;

  /** Gives all tests one rig, so each uses devices of its own. */
  static final class Shared implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == Rig.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent(Rig.class, type -> new Rig());
    }
  }

  /** One console, and a client of it. */
  record Running(Host host, Console console, Client client) implements AutoCloseable {
    @Override
    public void close() {
      console.close();
      host.close();
    }
  }

  final Path directory;
  final Cluster cluster;
  final Client client;
  private final KafkaProducer<String, byte[]> producer;
  private final Running running;
  private final int brokerPort;
  private EmbeddedBroker broker;

  Rig() {
    try {
      directory = Files.createTempDirectory("leadline-console");
      broker = EmbeddedBroker.start(directory.resolve("kafka"), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    brokerPort = broker.port();
    cluster = new Cluster(broker.bootstrapServers());
    cluster.createTopics(PARTITIONS);
    producer = cluster.producer(Map.of());
    running = another(Map.of("limit.tachycardia_bpm", "125", "console.hosts", "Station.example"));
    client = running.client();
  }

  static void eventually(ThrowingRunnable assertion) {
    Awaitility.await()
        .atMost(Duration.ofSeconds(50))
        .pollDelay(Duration.ZERO)
        .untilAsserted(assertion);
  }

  Running another(Map<String, String> settings) {
    Host host = new Host(new Settings(settings), directory, InstantSource.system());
    Console console = Console.start(host, cluster, 0);
    return new Running(host, console, new Client(console.port()));
  }

  <V extends SpecificRecordBase> void send(Topic<V> topic, String key, V value) {
    send(topic, key, topic.serde().encode(value), Instant.now());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Tests wait for the effect.
  void send(Topic<?> topic, String key, byte[] value, Instant receivedAt) {
    producer.send(new ProducerRecord<>(topic.name(), null, receivedAt.toEpochMilli(), key, value));
  }

  void flush() {
    producer.flush();
  }

  /** Returns all that a topic holds for a key. */
  <V extends SpecificRecordBase> List<V> read(Topic<V> topic, String key) {
    List<V> values = new ArrayList<>();
    try (var consumer = cluster.consumer(Map.of("fetch.max.wait.ms", 10))) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic.name()).stream()
              .map(p -> new TopicPartition(p.topic(), p.partition()))
              .toList();
      consumer.assign(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      while (partitions.stream().anyMatch(p -> consumer.position(p) < ends.get(p))) {
        for (var record : consumer.poll(Duration.ofMillis(100))) {
          if (key.equals(record.key())) {
            values.add(topic.serde().decode(record.value()));
          }
        }
      }
    }
    return values;
  }

  void stopBroker() {
    broker.close();
  }

  void restartBroker() throws IOException {
    broker = EmbeddedBroker.start(directory.resolve("kafka"), brokerPort);
  }

  @Override
  public void close() throws IOException {
    running.close();
    producer.close(Duration.ZERO);
    broker.close();
    try (Stream<Path> files = Files.walk(directory)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
