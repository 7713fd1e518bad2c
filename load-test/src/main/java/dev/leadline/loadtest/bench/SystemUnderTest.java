package dev.leadline.loadtest.bench;

import dev.leadline.schemas.Cluster;
import dev.leadline.service.Failure;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import dev.leadline.simulator.Destination;
import dev.leadline.simulator.GatewayAccess;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The system that a fleet benchmark drives. */
public final class SystemUnderTest implements Service {
  private static final int CONNECT_MILLIS = 5000;

  final Cluster cluster;
  final Destination.Gateway gateway;
  final boolean passThrough;

  /** Null for a deployment that somebody else started. */
  final @Nullable ChildProcess process;

  private final Service stop;

  private SystemUnderTest(
      Cluster cluster,
      Destination.Gateway gateway,
      boolean passThrough,
      @Nullable ChildProcess process,
      Service stop) {
    this.cluster = cluster;
    this.gateway = gateway;
    this.passThrough = passThrough;
    this.process = process;
    this.stop = stop;
  }

  /** Starts {@code leadline serve}, or the same without analysis, with this JVM's own options. */
  public static SystemUnderTest start(Launcher launcher, boolean passThrough) {
    int kafkaPort = FreePorts.next();
    int devicePort = FreePorts.next();
    Launcher chosen = passThrough ? new Launcher(PassThrough.class.getName(), List.of()) : launcher;
    ChildProcesses children =
        new ChildProcesses(ManagementFactory.getRuntimeMXBean().getInputArguments());
    try {
      ChildProcess serve =
          children.start(
              "pipeline",
              chosen.command(
                  "serve", "--kafka-port", "" + kafkaPort, "--device-port", "" + devicePort));
      serve.awaitHealthy();
      InetSocketAddress gateway = InetSocketAddress.createUnresolved(Host.LOOPBACK, devicePort);
      BoundedWait.within(BoundedWait.LONG, () -> answers(gateway));
      Cluster cluster = new Cluster(Host.LOOPBACK + ":" + kafkaPort);
      return new SystemUnderTest(
          cluster, new Destination.Gateway(gateway), passThrough, serve, children);
    } catch (RuntimeException e) {
      children.close();
      throw e;
    }
  }

  /** Returns a deployment that is running already. The benchmark's devices stay in its topics. */
  public static SystemUnderTest running(
      Cluster cluster, InetSocketAddress gateway, GatewayAccess access) {
    if (!answers(gateway)) {
      throw Failure.of(
          "no gateway answers at %s:%d; start one there, or correct --gateway"
              .formatted(gateway.getHostString(), gateway.getPort()),
          null);
    }
    return new SystemUnderTest(
        cluster, new Destination.Gateway(gateway, access), false, null, () -> {});
  }

  private static boolean answers(InetSocketAddress gateway) {
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(
              InetAddress.getAllByName(gateway.getHostString())[0], gateway.getPort()),
          CONNECT_MILLIS);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    stop.close();
  }

  /**
   * How to start Leadline's own commands in other processes.
   *
   * @param mainClass the class of the {@code leadline} command
   * @param settings flags for every service, such as {@code --set}
   */
  public record Launcher(String mainClass, List<String> settings) {
    List<String> command(String name, String... flags) {
      return Stream.of(List.of(mainClass, name), List.of(flags), settings)
          .flatMap(List::stream)
          .toList();
    }
  }
}
