package dev.leadline.cli.bench;

import dev.leadline.cli.ConfigOptions;
import dev.leadline.cli.FlagRanges;
import dev.leadline.cli.Leadline;
import dev.leadline.cli.Subcommand;
import dev.leadline.loadtest.bench.Drill;
import dev.leadline.loadtest.bench.DrillFigures;
import dev.leadline.loadtest.bench.FaultBench;
import dev.leadline.loadtest.bench.SystemUnderTest.Launcher;
import dev.leadline.reports.Json;
import dev.leadline.simulator.ScheduledFleet;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code leadline bench faults}. */
@Command(
    name = "faults",
    description = "Breaks the services under load, and compares results with an undisturbed run.")
final class FaultsBenchCommand extends Subcommand implements Callable<Integer> {
  private static final int MOST_PATIENTS = 2000;
  private static final int LONGEST_SECONDS = 600;

  @Option(names = "--patients", paramLabel = "N", description = "How many devices. Default: 100.")
  private int patients = 100;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Signal from each device in each run. Default: 30.")
  private int seconds = 30;

  @Option(
      names = "--drill",
      paramLabel = "NAME",
      split = ",",
      description = "Run only these, such as kill-gateway,kill-broker.")
  private List<String> names = List.of();

  @Option(names = "--json", description = "Print a JSON array, with an object for each drill.")
  private boolean json;

  @Mixin private ConfigOptions config;

  /** Returns 1 if any drill lost, repeated or changed a result. */
  @Override
  public Integer call() {
    FlagRanges.check(
        "--patients", patients, 1, Math.min(MOST_PATIENTS, ScheduledFleet.mostDevices()));
    FlagRanges.check("--seconds", seconds, 5, LONGEST_SECONDS);
    List<Drill> drills =
        names.isEmpty() ? List.of(Drill.values()) : names.stream().map(Drill::named).toList();
    config.settings();
    List<FaultBench.Outcome> outcomes =
        new FaultBench(
                new Launcher(Leadline.class.getName(), config.flags()),
                patients,
                Duration.ofSeconds(seconds),
                line -> say("bench: " + line))
            .run(drills);
    print(
        json
            ? Json.EXACT.text(outcomes.stream().map(DrillFigures::byName).toList())
            : DrillFigures.text(outcomes));
    return outcomes.stream().allMatch(o -> o.lost() + o.duplicated() + o.changed() == 0) ? 0 : 1;
  }
}
