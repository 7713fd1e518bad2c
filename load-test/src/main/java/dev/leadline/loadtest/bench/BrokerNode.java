package dev.leadline.loadtest.bench;

import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.loadtest.bench.ChildProcess.ChildArguments;
import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** One broker of a loopback cluster, as a process that a drill can kill. */
final class BrokerNode {
  private BrokerNode() {}

  /** Returns the main class and arguments of one node. */
  static List<String> command(int kafkaPort, EmbeddedBroker.Quorum quorum) {
    return List.of(
        BrokerNode.class.getName(),
        "--kafka-port",
        Integer.toString(kafkaPort),
        "--cluster",
        quorum.clusterId(),
        "--node",
        Integer.toString(quorum.node()),
        "--controllers",
        quorum.controllerPorts().stream().map(String::valueOf).collect(Collectors.joining(",")));
  }

  public static void main(String[] arguments) throws IOException {
    ChildArguments flags = new ChildArguments(List.of(arguments));
    EmbeddedBroker.Quorum quorum =
        new EmbeddedBroker.Quorum(
            flags.text("--cluster"),
            flags.number("--node"),
            Arrays.stream(flags.text("--controllers").split(",")).map(Integer::valueOf).toList());
    EmbeddedBroker.startNode(flags.dataDirectory(), flags.number("--kafka-port"), quorum);
    Host host = new Host(Settings.DEFAULTS, flags.dataDirectory(), InstantSource.system());
    host.health().register("broker", Optional::empty);
    host.serveStatus(flags.number("--port"));
  }
}
