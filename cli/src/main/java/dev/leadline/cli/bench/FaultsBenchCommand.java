package dev.leadline.cli.bench;

import dev.leadline.cli.ConfigOptions;
import dev.leadline.cli.Leadline;
import dev.leadline.cli.devices.Ranges;
import dev.leadline.loadtest.bench.Drill;
import dev.leadline.loadtest.bench.FaultBench;
import dev.leadline.loadtest.bench.Launcher;
import dev.leadline.service.Failure;
import dev.leadline.simulator.ScheduledFleet;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code leadline bench faults}. */
@Command(
    name = "faults",
    description = "Breaks the services under load, and compares results with an undisturbed run.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FaultsBenchCommand implements Callable<Integer> {
  private static final int MOST_PATIENTS = 2000;
  private static final int LONGEST_SECONDS = 600;
  private static final String ROW = "%-26s %7s %5s %10s %8s %13s%n";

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

  @Mixin private ConfigOptions config = new ConfigOptions();
  @Spec private CommandSpec spec;

  /** Returns 1 if any drill lost, repeated or changed a result. */
  @Override
  public Integer call() {
    Ranges.check("--patients", patients, 1, Math.min(MOST_PATIENTS, ScheduledFleet.mostDevices()));
    Ranges.check("--seconds", seconds, 5, LONGEST_SECONDS);
    List<Drill> drills =
        names.isEmpty()
            ? List.of(Drill.values())
            : names.stream().map(FaultsBenchCommand::drill).toList();
    config.settings();
    List<FaultBench.Outcome> outcomes =
        new FaultBench(
                new Launcher(Leadline.class.getName(), config.flags()),
                patients,
                Duration.ofSeconds(seconds),
                line -> spec.commandLine().getErr().printf("bench: %s%n", line).flush())
            .run(drills);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(
          new JsonArray(outcomes.stream().map(FaultsBenchCommand::json).toList()).encodePrettily());
    } else {
      out.printf(ROW, "drill", "beats", "lost", "duplicated", "changed", "blind seconds");
      for (FaultBench.Outcome o : outcomes) {
        out.printf(
            ROW,
            o.drill().label(),
            o.beats(),
            o.lost(),
            o.duplicated(),
            o.changed(),
            blindSeconds(o));
      }
    }
    out.flush();
    return outcomes.stream().allMatch(o -> o.lost() + o.duplicated() + o.changed() == 0) ? 0 : 1;
  }

  private static Drill drill(String name) {
    List<String> known = Arrays.stream(Drill.values()).map(Drill::label).toList();
    if (!known.contains(name)) {
      throw Failure.usage(
          "there is no drill '%s'; choose from %s".formatted(name, String.join(", ", known)));
    }
    return List.of(Drill.values()).get(known.indexOf(name));
  }

  private static JsonObject json(FaultBench.Outcome outcome) {
    return new JsonObject()
        .put("name", outcome.drill().label())
        .put("lost", outcome.lost())
        .put("duplicated", outcome.duplicated())
        .put("changed", outcome.changed())
        .put("blind_seconds", blindSeconds(outcome))
        .put("second_instance", outcome.drill().hasSecondInstance())
        .put("beats", outcome.beats())
        .put("alert_revisions", outcome.alertRevisions())
        .put("samples_lost", outcome.samplesLost())
        .put("samples_duplicated", outcome.samplesDuplicated())
        .put("monitoring_delayed_raised", outcome.delayAlerts())
        .put("records_skipped", outcome.counted())
        .put("set_aside_from", outcome.setAside());
  }

  private static double blindSeconds(FaultBench.Outcome outcome) {
    return Math.round(outcome.blind().toMillis() / 100.0) / 10.0;
  }
}
