package dev.leadline.broker;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** One KRaft node, broker and controller together, that listens on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /**
   * A node's place in a cluster on loopback.
   *
   * @param node from 1
   * @param controllerPorts of all the nodes, in order
   */
  public record Quorum(String clusterId, int node, List<Integer> controllerPorts) {
    String address(int ofNode) {
      return LOOPBACK + ":" + controllerPorts.get(ofNode - 1);
    }
  }

  private final KafkaRaftServer server;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, int port) {
    this.server = server;
    this.port = port;
  }

  /**
   * Starts a broker on the data in {@code directory}, which is set up if it is new.
   *
   * @param port where clients connect; 0 for any free one
   * @throws java.net.BindException if the port is taken
   */
  public static EmbeddedBroker start(Path directory, int port) throws IOException {
    return start(directory, port, Map.of());
  }

  /**
   * Starts a broker with more of Kafka's settings, such as those for TLS and SASL. Its clients'
   * listener is named {@code PLAINTEXT}, whichever protocol that name is mapped to.
   */
  public static EmbeddedBroker start(Path directory, int port, Map<String, String> more)
      throws IOException {
    int clientPort;
    int controllerPort;
    // Kafka would report a taken port only after a long start, and deep in a chain of causes.
    try (ServerSocket client = listen(port);
        ServerSocket controller = listen(0)) {
      clientPort = client.getLocalPort();
      controllerPort = controller.getLocalPort();
    }
    Quorum alone = new Quorum(Uuid.randomUuid().toString(), 1, List.of(controllerPort));
    return start(directory, clientPort, alone, more);
  }

  /** Starts one node of a cluster, and returns once most of the nodes have started. */
  public static EmbeddedBroker startNode(Path directory, int port, Quorum quorum)
      throws IOException {
    return start(directory, port, quorum, Map.of());
  }

  private static EmbeddedBroker start(
      Path directory, int port, Quorum quorum, Map<String, String> more) throws IOException {
    Path logs = Files.createDirectories(directory).toAbsolutePath().resolve("logs");
    Properties settings = settings(logs, port, quorum);
    more.forEach(settings::putIfAbsent);
    if (!Files.exists(logs.resolve("meta.properties"))) {
      format(directory, quorum.clusterId(), settings);
    } else if (quorum.controllerPorts().size() == 1) {
      StaleRegistration.end(logs, settings, "CONTROLLER://" + quorum.address(1));
    }
    KafkaRaftServer server =
        new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    server.startup();
    return new EmbeddedBroker(server, port);
  }

  public int port() {
    return port;
  }

  public String bootstrapServers() {
    return LOOPBACK + ":" + port;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  private static ServerSocket listen(int port) throws IOException {
    return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
  }

  private static Properties settings(Path logs, int port, Quorum quorum) {
    String client = "PLAINTEXT://" + LOOPBACK + ":" + port;
    int nodes = quorum.controllerPorts().size();
    Properties settings = new Properties();
    settings.put("process.roles", "broker,controller");
    settings.put("node.id", Integer.toString(quorum.node()));
    settings.put("log.dirs", logs.toString());
    settings.put("listeners", client + ",CONTROLLER://" + quorum.address(quorum.node()));
    settings.put("advertised.listeners", client);
    settings.put("controller.listener.names", "CONTROLLER");
    settings.put(
        "controller.quorum.voters",
        IntStream.rangeClosed(1, nodes)
            .mapToObj(node -> node + "@" + quorum.address(node))
            .collect(Collectors.joining(",")));
    settings.put("auto.create.topics.enable", "false");
    // A replica on every node, and few partitions for Kafka's own topics.
    settings.put("offsets.topic.replication.factor", Integer.toString(nodes));
    settings.put("offsets.topic.num.partitions", "1");
    settings.put("transaction.state.log.replication.factor", Integer.toString(nodes));
    settings.put("transaction.state.log.min.isr", Integer.toString(nodes / 2 + 1));
    settings.put("transaction.state.log.num.partitions", "1");
    settings.put("share.coordinator.state.topic.replication.factor", "1");
    settings.put("share.coordinator.state.topic.min.isr", "1");
    // Nobody else will join, so there is nothing to wait for at the start.
    settings.put("group.initial.rebalance.delay.ms", "0");
    settings.put("group.min.session.timeout.ms", "1000");
    settings.put("broker.heartbeat.interval.ms", "500");
    if (nodes > 1) {
      // A dead broker's partitions have no leader until its session ends, by default after 9 s.
      settings.put("broker.session.timeout.ms", "2500");
      settings.put("controller.quorum.fetch.timeout.ms", "1500");
    }
    settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
    // The broker shares its heap and cores with the rest of Leadline.
    settings.put("num.network.threads", "2");
    settings.put("num.io.threads", "2");
    settings.put("background.threads", "2");
    settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(16 << 20));
    return settings;
  }

  private static void format(Path directory, String clusterId, Properties settings)
      throws IOException {
    Path file = Files.createTempFile(directory, "format", ".properties");
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (PrintStream printer = new PrintStream(output, true, StandardCharsets.UTF_8)) {
      try (OutputStream stream = Files.newOutputStream(file)) {
        settings.store(stream, null);
      }
      String[] arguments = {"format", "-t", clusterId, "-c", file.toString()};
      if (StorageTool.execute(arguments, printer) != 0) {
        throw new IOException(output.toString(StandardCharsets.UTF_8).strip());
      }
    } finally {
      Files.delete(file);
    }
  }
}
