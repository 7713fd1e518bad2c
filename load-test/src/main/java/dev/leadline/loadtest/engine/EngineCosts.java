package dev.leadline.loadtest.engine;

import dev.leadline.ecg.Engine;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link EngineBenchmark}, each case in a JVM of its own, and weighs engines on the heap. */
public final class EngineCosts {
  private static final int ITERATIONS = 5;
  private static final int ENGINES_WEIGHED = 200;
  private static final int MINUTES_BEFORE_WEIGHING = 30;

  /**
   * One case's costs. Time and allocation are for a second of one patient's signal.
   *
   * @param heapBytes of one engine that has run for half an hour; 0 for the baseline
   */
  public record Cost(
      String name, double microseconds, double allocatedBytes, long heapBytes, int savedBytes) {}

  private EngineCosts() {}

  /**
   * Returns the costs of the baseline, a single lead and an armband, then of the baseline and the
   * engine on a noisy lead, in that order.
   *
   * @throws IllegalStateException if JMH cannot run
   */
  public static List<Cost> measure(Duration iteration) {
    try {
      return List.of(
          cost("Pan-Tompkins alone, 1 lead, 250 Hz", run("panTompkins", iteration), null),
          cost(
              "whole engine, 1 lead, 250 Hz",
              run("singleLead", iteration),
              SimulatedBlocks.singleLead()),
          cost(
              "whole engine, armband, 2048 Hz",
              run("armband", iteration),
              SimulatedBlocks.armband()),
          cost("Pan-Tompkins alone, 1 noisy lead", run("panTompkinsInNoise", iteration), null),
          cost(
              "whole engine, 1 noisy lead",
              run("noisyLead", iteration),
              SimulatedBlocks.noisyLead()));
    } catch (RunnerException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  private static RunResult run(String method, Duration iteration) throws RunnerException {
    TimeValue time = TimeValue.milliseconds(iteration.toMillis());
    return new Runner(
            new OptionsBuilder()
                .include(EngineBenchmark.class.getName() + "." + method + "$")
                .warmupIterations(ITERATIONS)
                .warmupTime(time)
                .measurementIterations(ITERATIONS)
                .measurementTime(time)
                .forks(1)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle();
  }

  private static Cost cost(String name, RunResult result, @Nullable SimulatedBlocks feed) {
    double microseconds = result.getPrimaryResult().getScore();
    double allocated =
        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
    if (feed == null) {
      return new Cost(name, microseconds, allocated, 0, 0);
    }
    Engine engine = new Engine(feed.settings());
    for (int minute = 0; minute < MINUTES_BEFORE_WEIGHING; minute++) {
      feed.nextMinute((first, block, count) -> engine.accept(first, block, count, finding -> {}));
    }
    byte[] saved = engine.save();
    return new Cost(name, microseconds, allocated, heapBytesOfOne(saved), saved.length);
  }

  private static long heapBytesOfOne(byte[] saved) {
    List<Engine> copies = new ArrayList<>(ENGINES_WEIGHED);
    long before = liveBytes();
    while (copies.size() < ENGINES_WEIGHED) {
      copies.add(Engine.restore(saved));
    }
    try {
      return (liveBytes() - before) / ENGINES_WEIGHED;
    } finally {
      Reference.reachabilityFence(copies);
    }
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
