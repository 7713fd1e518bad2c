package dev.leadline.cli.bench;

import dev.leadline.cli.ConfigOptions;
import dev.leadline.cli.FlagRanges;
import dev.leadline.cli.Leadline;
import dev.leadline.cli.Subcommand;
import dev.leadline.cli.devices.GatewayAccessOptions;
import dev.leadline.cli.devices.GatewayOptions;
import dev.leadline.loadtest.bench.FleetBench;
import dev.leadline.loadtest.bench.FleetFigures;
import dev.leadline.loadtest.bench.SystemUnderTest;
import dev.leadline.loadtest.bench.SystemUnderTest.Launcher;
import dev.leadline.reports.Json;
import dev.leadline.server.KafkaSettings;
import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import dev.leadline.simulator.LoadProfile;
import dev.leadline.simulator.ScheduledFleet;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code leadline bench fleet}. */
@Command(
    name = "fleet",
    description = "Starts the whole system, loads it with simulated devices, and measures it.")
final class FleetBenchCommand extends Subcommand implements Callable<Integer> {
  private static final int LONGEST_SECONDS = 86_400;

  /** So few leave the JIT compiler a core of its own, and it is soon done. */
  private static final int FEW_PATIENTS = 200;

  @Option(
      names = "--patients",
      paramLabel = "N",
      description = "How many devices; with --find-limit, how many at first. Default: 1000.")
  private int patients = 1000;

  @Option(names = "--seconds", paramLabel = "S", description = "How long to measure. Default: 60.")
  private int seconds = 60;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      description =
          "Seconds before that, in which the devices join. Default: 100, or 30 for up to 200 patients.")
  private @Nullable Integer warmUpSeconds;

  @Option(
      names = "--profile",
      paramLabel = "KIND",
      description = "single-lead (the default), armband or wfees.")
  private String profile = LoadProfile.SINGLE_LEAD.label();

  @Option(
      names = "--frame-ms",
      paramLabel = "MS",
      description = "Signal in each frame. Default: 500, or 100 for an armband.")
  private @Nullable Double frameMs;

  @Option(
      names = "--find-limit",
      description = "Search for the most patients that hold, and then for the ceiling.")
  private boolean findLimit;

  @Option(names = "--pass-through", description = "Run the same path with no analysis.")
  private boolean passThrough;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "Drive the deployment on this cluster, through --gateway, and start nothing.")
  private @Nullable String bootstrapServers;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private GatewayOptions gateway;
  @Mixin private GatewayAccessOptions access;
  @Mixin private ConfigOptions config;

  @Override
  public Integer call() {
    FleetBench.Load load = load();
    FleetBench.Report report = run(load, passThrough);
    FleetFigures figures = new FleetFigures(load, passThrough, report);
    if (findLimit) {
      figures.addSearch(report);
    }
    if (findLimit && !passThrough && bootstrapServers == null && report.held()) {
      note("searching for the ceiling, with no analysis");
      int first = Math.min(ScheduledFleet.mostDevices(), 2 * report.trial().patients());
      figures.addCeiling(report, run(load.with(first), true));
    }
    print(json ? Json.EXACT.text(figures.byName()) : figures.text());
    return 0;
  }

  private FleetBench.Report run(FleetBench.Load load, boolean withoutAnalysis) {
    try (SystemUnderTest target = target(withoutAnalysis)) {
      return FleetBench.run(target, load, findLimit, this::note);
    }
  }

  private SystemUnderTest target(boolean withoutAnalysis) {
    Settings settings = config.settings();
    if (bootstrapServers != null) {
      return SystemUnderTest.running(
          KafkaSettings.connect(bootstrapServers, settings), gateway.get(), access.get());
    }
    note("starting the system");
    return SystemUnderTest.start(
        new Launcher(Leadline.class.getName(), config.flags()), withoutAnalysis);
  }

  private FleetBench.Load load() {
    LoadProfile kind =
        Arrays.stream(LoadProfile.values())
            .filter(each -> each.label().equalsIgnoreCase(profile))
            .findFirst()
            .orElseThrow(() -> Failure.usage("--profile must be single-lead, armband or wfees"));
    if (patients < 1 || patients > ScheduledFleet.mostDevices()) {
      throw Failure.usage(
          "--patients must be from 1 to %d here; each needs an open file, which ulimit -n allows"
              .formatted(ScheduledFleet.mostDevices()));
    }
    FlagRanges.check("--seconds", seconds, 1, LONGEST_SECONDS);
    int warmUp =
        Objects.requireNonNullElse(
            warmUpSeconds, patients <= FEW_PATIENTS && !findLimit ? 30 : 100);
    FlagRanges.check("--warm-up", warmUp, 1, LONGEST_SECONDS);
    if (frameMs != null) {
      FlagRanges.check("--frame-ms", frameMs, 5, kind.longestFrameMillis());
    }
    if (bootstrapServers != null && passThrough) {
      throw Failure.usage("--pass-through starts a system of its own; drop --bootstrap-servers");
    }
    if (bootstrapServers == null && (given("--gateway") || access.isGiven())) {
      throw Failure.usage(
          "to drive a running gateway needs --bootstrap-servers, where its results are read");
    }
    return new FleetBench.Load(
        kind,
        frameMs == null ? kind.frameSeconds() : frameMs / 1000,
        patients,
        Duration.ofSeconds(seconds),
        Duration.ofSeconds(warmUp));
  }

  private void note(String line) {
    say("bench: " + line);
  }
}
