package dev.leadline.loadtest.bench;

import dev.leadline.broker.EmbeddedBroker;
import dev.leadline.loadtest.bench.SystemUnderTest.Launcher;
import dev.leadline.schemas.Cluster;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;

/** A deployment on loopback in which every broker and service is a process of its own. */
final class LoopbackDeployment implements Service {
  /** So many JVMs on one machine start and settle sooner without the optimising compiler. */
  private static final List<String> JAVA_OPTIONS =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError");

  /** The services that may run twice. */
  enum Role {
    PROCESSOR,
    ALERTING;

    String command() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final Cluster cluster;
  final InetSocketAddress devices =
      InetSocketAddress.createUnresolved(Host.LOOPBACK, FreePorts.next());
  final List<ChildProcess> brokers = new ArrayList<>();
  final ChildProcess gateway;
  final ChildProcess console;

  private final ChildProcesses children;
  private final Launcher launcher;

  /** Each role's instances, the oldest first. */
  private final Map<Role, Deque<ChildProcess>> instances = new EnumMap<>(Role.class);

  private LoopbackDeployment(ChildProcesses children, Launcher launcher, int brokerCount) {
    this.children = children;
    this.launcher = launcher;
    List<Integer> ports = Stream.generate(FreePorts::next).limit(brokerCount).toList();
    List<Integer> controllers = Stream.generate(FreePorts::next).limit(brokerCount).toList();
    String clusterId = Uuid.randomUuid().toString();
    for (int node = 1; node <= brokerCount; node++) {
      EmbeddedBroker.Quorum quorum = new EmbeddedBroker.Quorum(clusterId, node, controllers);
      brokers.add(children.start("broker", BrokerNode.command(ports.get(node - 1), quorum)));
    }
    brokers.forEach(ChildProcess::awaitHealthy);
    cluster =
        new Cluster(
            ports.stream()
                .map(port -> Host.LOOPBACK + ":" + port)
                .collect(Collectors.joining(",")));
    for (Role role : Role.values()) {
      instances.put(role, new ArrayDeque<>());
      add(role);
    }
    gateway = service("gateway", "--device-port", Integer.toString(devices.getPort()));
    console = service("console");
  }

  /** Starts the brokers and one of each service. There may be no topics until those are healthy. */
  static LoopbackDeployment start(Launcher launcher, int brokers) {
    ChildProcesses children = new ChildProcesses(JAVA_OPTIONS);
    try {
      return new LoopbackDeployment(children, launcher, brokers);
    } catch (RuntimeException e) {
      children.close();
      throw e;
    }
  }

  /** Starts or stops instances until a role has a number of them. */
  void scale(Role role, int count) {
    while (of(role).size() < count) {
      add(role);
    }
    while (of(role).size() > count) {
      takeOldest(role).stop();
    }
  }

  /** Returns the instance that holds at least its share of the work. */
  ChildProcess oldest(Role role) {
    return of(role).getFirst();
  }

  /** The same, and the site no longer counts on it. */
  ChildProcess takeOldest(Role role) {
    return of(role).removeFirst();
  }

  List<ChildProcess> services() {
    return Stream.concat(
            Stream.of(gateway, console), instances.values().stream().flatMap(Deque::stream))
        .toList();
  }

  @Override
  public void close() {
    children.close();
  }

  private Deque<ChildProcess> of(Role role) {
    return Objects.requireNonNull(instances.get(role));
  }

  private void add(Role role) {
    of(role).add(service(role.command()));
  }

  private ChildProcess service(String name, String... flags) {
    List<String> command = new ArrayList<>(launcher.command(name, flags));
    command.add("--bootstrap-servers=" + cluster.bootstrapServers());
    return children.start(name, command);
  }
}
