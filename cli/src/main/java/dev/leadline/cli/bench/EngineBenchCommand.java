package dev.leadline.cli.bench;

import dev.leadline.cli.Subcommand;
import dev.leadline.loadtest.engine.EngineCosts;
import dev.leadline.loadtest.engine.EngineCosts.Cost;
import dev.leadline.service.Failure;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code leadline bench engine}. */
@Command(name = "engine", description = "Times the engine beside plain Pan-Tompkins, in JMH.")
final class EngineBenchCommand extends Subcommand implements Callable<Integer> {
  private static final double LONGEST_ITERATION_SECONDS = 60;

  @Option(
      names = "--iteration-seconds",
      paramLabel = "S",
      description = "Each case warms up for five of these and is timed for five. Default: 2.")
  private double iterationSeconds = 2;

  @Override
  public Integer call() {
    if (!(iterationSeconds >= 0.01 && iterationSeconds <= LONGEST_ITERATION_SECONDS)) {
      throw Failure.usage("--iteration-seconds must be from 0.01 to 60");
    }
    List<Cost> costs = EngineCosts.measure(Duration.ofMillis(Math.round(1000 * iterationSeconds)));
    PrintWriter table = out();
    table.printf(
        "%-36s %8s %12s %12s %9s %9s%n",
        "per second of signal", "us", "x real time", "allocated B", "heap kB", "saved kB");
    for (Cost cost : costs) {
      table.printf(
          Locale.ROOT,
          "%-36s %8.1f %,12.0f %12.0f %9s %9s%n",
          cost.name(),
          cost.microseconds(),
          1e6 / cost.microseconds(),
          cost.allocatedBytes(),
          kilobytes(cost.heapBytes()),
          kilobytes(cost.savedBytes()));
    }
    table.printf(
        Locale.ROOT,
        "%nOne lead costs %.1f times Pan-Tompkins. An armband costs %.1f times one lead.%n",
        costs.get(1).microseconds() / costs.get(0).microseconds(),
        costs.get(2).microseconds() / costs.get(1).microseconds());
    table.printf(
        Locale.ROOT,
        "A noisy lead costs %.1f times Pan-Tompkins on the same signal, and %.1f times Pan-Tompkins on the clean lead.%n",
        costs.get(4).microseconds() / costs.get(3).microseconds(),
        costs.get(4).microseconds() / costs.get(0).microseconds());
    table.flush();
    return 0;
  }

  private static String kilobytes(long bytes) {
    return bytes == 0 ? "-" : String.valueOf(Math.round(bytes / 1000.0));
  }
}
