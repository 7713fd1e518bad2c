package dev.leadline.loadtest.bench;

import static dev.leadline.loadtest.bench.LoopbackDeployment.Role.ALERTING;
import static dev.leadline.loadtest.bench.LoopbackDeployment.Role.PROCESSOR;

import dev.leadline.service.Failure;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The faults, in an order that needs few instances started or stopped in between. */
public enum Drill {
  /** SIGKILL, and a new start on the same spool. */
  KILL_GATEWAY(1, 1, 1),
  /** Bytes that are no record, under a live device's key, on every topic. */
  UNDECODABLE_RECORDS(1, 1, 1),
  /** SIGKILL of the only broker, and a new start on the same logs. */
  KILL_BROKER(1, 1, 1),
  /** SIGKILL of the only processor and the only alerting, which start again with no files. */
  LOST_STATE_DIRECTORY(1, 1, 1),
  PROCESSOR_ADDED(1, 1, 1),
  /** SIGSTOP of one of two processors, for long enough to lose its partitions. */
  PAUSED_PROCESSOR(1, 2, 1),
  /** SIGTERM of one of two processors. */
  PROCESSOR_REMOVED(1, 2, 1),
  KILL_PROCESSOR(1, 2, 1),
  KILL_ALERTING(1, 1, 2),
  /** SIGKILL, with no new start. */
  KILL_ONE_OF_THREE_BROKERS(3, 1, 1);

  private static final Duration PAUSE = Duration.ofSeconds(12);

  final int brokers;
  private final int processors;
  private final int alertings;

  Drill(int brokers, int processors, int alertings) {
    this.brokers = brokers;
    this.processors = processors;
    this.alertings = alertings;
  }

  /** Returns the name that a user types. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns whether another instance is there to take over. */
  public boolean hasSecondInstance() {
    return brokers > 1 || processors > 1 || alertings > 1 || this == PROCESSOR_ADDED;
  }

  void prepare(LoopbackDeployment site) {
    site.scale(PROCESSOR, processors);
    site.scale(ALERTING, alertings);
  }

  void strike(LoopbackDeployment site, String someDevice) {
    switch (this) {
      case KILL_GATEWAY -> killAndRestart(site.gateway);
      case UNDECODABLE_RECORDS -> BadRecords.plant(site.cluster, someDevice);
      case KILL_BROKER -> killAndRestart(site.brokers.get(0));
      case LOST_STATE_DIRECTORY -> {
        List<ChildProcess> both = List.of(site.oldest(PROCESSOR), site.oldest(ALERTING));
        both.forEach(ChildProcess::kill);
        both.forEach(service -> ChildProcesses.delete(service.dataDirectory()));
        both.forEach(ChildProcess::restart);
      }
      case PROCESSOR_ADDED -> site.scale(PROCESSOR, 2);
      case PAUSED_PROCESSOR -> site.oldest(PROCESSOR).pause(PAUSE);
      case PROCESSOR_REMOVED -> site.scale(PROCESSOR, 1);
      case KILL_PROCESSOR -> site.takeOldest(PROCESSOR).kill();
      case KILL_ALERTING -> site.takeOldest(ALERTING).kill();
      case KILL_ONE_OF_THREE_BROKERS -> site.brokers.get(0).kill();
    }
  }

  private static void killAndRestart(ChildProcess child) {
    child.kill();
    child.restart();
  }

  /** Returns the drill with a label, or throws a {@link Failure}. */
  public static Drill named(String name) {
    List<String> known = Arrays.stream(values()).map(Drill::label).toList();
    if (!known.contains(name)) {
      throw Failure.usage(
          "there is no drill '%s'; choose from %s".formatted(name, String.join(", ", known)));
    }
    return List.of(values()).get(known.indexOf(name));
  }
}
