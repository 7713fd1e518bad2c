package dev.leadline.cli.devices;

import dev.leadline.cli.ServiceOptions;
import dev.leadline.gateway.Gateway;
import dev.leadline.schemas.Cluster;
import dev.leadline.service.Host;
import dev.leadline.service.security.Security;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a gateway by itself. */
@Command(
    name = "gateway",
    description = "Run the gateway: devices in, samples to Kafka.",
    subcommands = ScanCommand.class)
public final class GatewayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--device-port",
      paramLabel = "<port>",
      description = "Where devices connect, and the relay page is (default: ${DEFAULT-VALUE}).")
  private int devicePort = GatewayAddress.USUAL_PORT;

  @Option(names = "--port", description = "For /health and /metrics (default: ${DEFAULT-VALUE}).")
  private int port = 8081;

  @Mixin private NamedDevices devices = new NamedDevices();
  @Mixin private ServiceOptions service = new ServiceOptions();

  @Override
  public Integer call() {
    return service.runGateway(devices.settings(), this::start);
  }

  private Gateway start(Host host, Cluster cluster) {
    int statusPort = host.serveStatus(port);
    Gateway gateway = Gateway.start(host, cluster, devicePort);
    Security security = host.security();
    PrintWriter out = spec.commandLine().getOut();
    out.println("The gateway is ready for devices at " + security.authority(gateway.devicePort()));
    out.println("  relay   " + security.url(gateway.devicePort()) + "/");
    out.println("  health  " + security.url(statusPort) + "/health");
    out.println("  access  " + security.summary());
    out.flush();
    return gateway;
  }
}
