package dev.leadline.loadtest.bench;

import dev.leadline.loadtest.bench.SystemUnderTest.Launcher;
import dev.leadline.schemas.Topics;
import dev.leadline.service.Failure;
import dev.leadline.simulator.Destination;
import dev.leadline.simulator.LoadProfile;
import dev.leadline.simulator.PrecomputedSignals;
import dev.leadline.simulator.ScheduledFleet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/** Plays the same signals once undisturbed and once in each {@link Drill}, and compares. */
public final class FaultBench {
  private static final double FRAME_SECONDS = 0.2;
  private static final Duration JOINING = Duration.ofSeconds(1);

  /** The fault comes after this share of the signal. */
  private static final double STRIKE_AT = 0.4;

  /** A site is at rest once its lag has stayed under the first of these for the second. */
  private static final long CALM_LAG_MS = 2500;

  private static final Duration CALM_FOR = Duration.ofSeconds(2);

  /**
   * What one drill cost.
   *
   * @param lost beats and revisions of alerts that the undisturbed run had and this one lacks
   * @param changed those that differ, or that only this one has
   * @param blind the longest that any beat, alert or pulse was overdue, the usual second included
   * @param setAside the topics whose undecodable record was set aside
   * @param counted how many records the services counted as skipped
   */
  public record Outcome(
      Drill drill,
      long lost,
      long duplicated,
      long changed,
      Duration blind,
      long beats,
      long alertRevisions,
      long samplesLost,
      long samplesDuplicated,
      long delayAlerts,
      List<String> setAside,
      long counted) {}

  private record Run(
      RunResults transcript, SampleAudit.Finding samples, Duration longestLag, long delayAlerts) {}

  private final Launcher launcher;
  private final int patients;
  private final Duration length;
  private final Consumer<String> progress;
  private final PrecomputedSignals signals = new PrecomputedSignals(LoadProfile.SINGLE_LEAD, 1);
  private int runs;

  /** Each run plays {@code length} of signal for each patient. */
  public FaultBench(Launcher launcher, int patients, Duration length, Consumer<String> progress) {
    this.launcher = launcher;
    this.patients = patients;
    this.length = length;
    this.progress = progress;
  }

  /** Runs drills. Those with the same number of brokers follow one another on the same site. */
  public List<Outcome> run(List<Drill> drills) {
    List<Outcome> outcomes = new ArrayList<>();
    Map<Integer, List<Drill>> byBrokers =
        drills.stream()
            .distinct()
            .sorted()
            .collect(Collectors.groupingBy(d -> d.brokers, TreeMap::new, Collectors.toList()));
    byBrokers.forEach(
        (brokers, some) -> {
          progress.accept("starting %d broker(s) and the four services".formatted(brokers));
          try (LoopbackDeployment site = LoopbackDeployment.start(launcher, brokers)) {
            // On every site, since it also warms the JVMs, which lag for seconds when cold.
            progress.accept("the undisturbed run");
            RunResults expected = play(site, device -> {}).transcript();
            some.forEach(drill -> outcomes.add(run(drill, site, expected)));
          }
        });
    return outcomes;
  }

  private Outcome run(Drill drill, LoopbackDeployment site, RunResults expected) {
    progress.accept(drill.label());
    drill.prepare(site);
    Map<TopicPartition, Long> rejectedFrom = TopicLogs.ends(site.cluster, Topics.REJECTED);
    long countedBefore = BadRecords.counted(site);
    Run run = play(site, device -> drill.strike(site, device));
    RunResults transcript = run.transcript();
    RunResults.Difference difference = transcript.against(expected);
    transcript
        .kindsAgainst(expected)
        .forEach((kind, count) -> progress.accept("%s: %d lost or changed".formatted(kind, count)));
    return new Outcome(
        drill,
        difference.lost(),
        difference.duplicated(),
        difference.changed(),
        Collections.max(List.of(run.longestLag(), transcript.longestTransit())),
        transcript.beats(),
        transcript.alertRevisions(),
        run.samples().lost(),
        run.samples().duplicated(),
        run.delayAlerts(),
        BadRecords.setAside(site.cluster, rejectedFrom),
        Math.max(0, BadRecords.counted(site) - countedBefore));
  }

  private Run play(LoopbackDeployment site, Consumer<String> strike) {
    site.services().forEach(ChildProcess::awaitHealthy);
    SampleAudit audit = new SampleAudit(site.cluster);
    RunResults transcript = new RunResults();
    try (ScheduledFleet fleet =
            new ScheduledFleet(
                "run" + ++runs + "-",
                signals,
                FRAME_SECONDS,
                new Destination.Gateway(site.devices));
        ResultObserver observer = new ResultObserver(site.cluster, false, fleet, transcript)) {
      awaitCalm(observer);
      fleet.add(patients, JOINING, length.toMillis() / 1000.0);
      BoundedWait.sleep(Duration.ofMillis((long) (length.toMillis() * STRIKE_AT)));
      observer.takeLongestLag();
      strike.accept(fleet.devices().keySet().iterator().next());
      if (!observer.awaitEnd()) {
        site.services().forEach(ChildProcess::check);
        progress.accept("the pipeline did not recover, so what has not come counts as lost");
      }
      return new Run(
          transcript, audit.of(fleet), observer.takeLongestLag(), observer.delayAlerts());
    }
  }

  private static void awaitCalm(ResultObserver observer) {
    BooleanSupplier lags = () -> System.currentTimeMillis() - observer.passedMs() > CALM_LAG_MS;
    if (!BoundedWait.within(BoundedWait.LONG, () -> !BoundedWait.within(CALM_FOR, lags))) {
      throw Failure.of("the pipeline lags with no load; try again on a quieter machine", null);
    }
  }
}
