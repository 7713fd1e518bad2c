package dev.leadline.cli.bench;

import picocli.CommandLine.Command;

/** {@code leadline bench}, which only groups the benchmarks. */
@Command(
    name = "bench",
    description = "Measures speed and memory. Run it on a quiet machine.",
    subcommands = {
      EngineBenchCommand.class,
      FleetBenchCommand.class,
      FaultsBenchCommand.class,
    })
public final class BenchCommand {}
