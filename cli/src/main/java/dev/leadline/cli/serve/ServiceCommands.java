package dev.leadline.cli.serve;

import dev.leadline.alerting.Alerting;
import dev.leadline.cli.ServiceOptions;
import dev.leadline.cli.Subcommand;
import dev.leadline.console.Console;
import dev.leadline.processor.StreamProcessor;
import dev.leadline.schemas.Cluster;
import dev.leadline.server.Pipeline;
import dev.leadline.service.Host;
import dev.leadline.service.Service;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands that run one service against a cluster. */
public final class ServiceCommands {
  private static final String STATUS_PORT =
      "The port for /health and /metrics (default: ${DEFAULT-VALUE}).";

  private ServiceCommands() {}

  private abstract static class OneService extends Subcommand implements Callable<Integer> {
    @Mixin private ServiceOptions options;

    @Override
    public Integer call() {
      return options.run(this::start);
    }

    abstract Service start(Host host, Cluster cluster);

    void announce(Host host, int port, String path) {
      print("Leadline %s is at %s%s".formatted(commandName(), host.security().url(port), path));
    }
  }

  /** Runs the stream processor. */
  @Command(name = "processor", description = "Run the service that finds beats and measures them.")
  public static final class ProcessorCommand extends OneService {
    @Option(names = "--port", description = STATUS_PORT)
    private int port = 8082;

    @Override
    Service start(Host host, Cluster cluster) {
      announce(host, host.serveStatus(port), "/health");
      return StreamProcessor.start(host, cluster);
    }
  }

  /** Runs alerting. */
  @Command(name = "alerting", description = "Run the service that raises and delivers alerts.")
  public static final class AlertingCommand extends OneService {
    @Option(names = "--port", description = STATUS_PORT)
    private int port = 8083;

    @Override
    Service start(Host host, Cluster cluster) {
      announce(host, host.serveStatus(port), "/health");
      return Alerting.start(host, cluster);
    }
  }

  /** Runs the console. */
  @Command(name = "console", description = "Run the operator's web page and its API.")
  public static final class ConsoleCommand extends OneService {
    @Option(names = "--port", description = "The console's port (default: ${DEFAULT-VALUE}).")
    private int port = 8080;

    @Override
    Service start(Host host, Cluster cluster) {
      Console console = Pipeline.startConsole(host, cluster, port);
      announce(host, console.port(), "/");
      return console;
    }
  }
}
