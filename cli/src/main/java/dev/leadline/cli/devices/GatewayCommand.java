package dev.leadline.cli.devices;

import dev.leadline.cli.ServiceOptions;
import dev.leadline.cli.Subcommand;
import dev.leadline.gateway.Gateway;
import dev.leadline.schemas.Cluster;
import dev.leadline.service.Host;
import dev.leadline.service.security.Security;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a gateway by itself. */
@Command(
    name = "gateway",
    description = "Run the gateway: devices in, samples to Kafka.",
    subcommands = ScanCommand.class)
public final class GatewayCommand extends Subcommand implements Callable<Integer> {

  @Option(
      names = "--device-port",
      paramLabel = "<port>",
      description = "Where devices connect, and the relay page is (default: ${DEFAULT-VALUE}).")
  private int devicePort = GatewayOptions.USUAL_PORT;

  @Option(names = "--port", description = "For /health and /metrics (default: ${DEFAULT-VALUE}).")
  private int port = 8081;

  @Mixin private NamedDeviceOptions devices;
  @Mixin private ServiceOptions service;

  @Override
  public Integer call() {
    return service.runGateway(devices.settings(), this::start);
  }

  private Gateway start(Host host, Cluster cluster) {
    int statusPort = host.serveStatus(port);
    Gateway gateway = Gateway.start(host, cluster, devicePort);
    Security security = host.security();
    print("The gateway is ready for devices at " + security.authority(gateway.devicePort()));
    print("  relay   " + security.url(gateway.devicePort()) + "/");
    print("  health  " + security.url(statusPort) + "/health");
    print("  access  " + security.summary());
    return gateway;
  }
}
