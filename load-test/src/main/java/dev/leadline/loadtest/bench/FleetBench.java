package dev.leadline.loadtest.bench;

import dev.leadline.simulator.LoadProfile;
import dev.leadline.simulator.PrecomputedSignals;
import dev.leadline.simulator.ScheduledDevice;
import dev.leadline.simulator.ScheduledFleet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Loads a system with devices, and measures how it carries them. */
public final class FleetBench {
  private static final int ILL_ONE_IN = 8;

  /** Devices join in this share of the warm-up. */
  private static final double JOINING_SHARE = 0.6;

  /** A system that keeps up has passed on a window's last pulse by then. */
  private static final Duration GRACE = Duration.ofSeconds(4);

  /**
   * What to send.
   *
   * @param patients how many; in a search, how many at first
   * @param length how long to measure; in a search, each number of patients
   * @param warmUp how long devices join and the JIT compiler works before that
   */
  public record Load(
      LoadProfile profile, double frameSeconds, int patients, Duration length, Duration warmUp) {
    public Load with(int otherPatients) {
      return new Load(profile, frameSeconds, otherPatients, length, warmUp);
    }
  }

  /**
   * One run's findings. The counts cover its warm-up too.
   *
   * @param trial in a search, the largest that held, or the last if none did
   * @param caughtUp whether everything sent had come through in the end
   * @param delayAlerts how often MONITORING_DELAYED was raised
   */
  public record Report(
      LoadTrial trial,
      List<LoadTrial> trials,
      long samplesLost,
      long samplesDuplicated,
      long beatsDuplicated,
      boolean caughtUp,
      long delayAlerts) {
    /** Returns whether the system kept up, and lost and repeated nothing. */
    public boolean held() {
      return trial.held() && caughtUp && samplesLost + samplesDuplicated + beatsDuplicated == 0;
    }
  }

  private final SystemUnderTest target;
  private final Load load;
  private final Consumer<String> progress;
  private final ScheduledFleet fleet;
  private final List<LoadTrial> trials = new ArrayList<>();
  private volatile TransitWindow window = new TransitWindow(Duration.ZERO);

  private FleetBench(
      SystemUnderTest target, Load load, ScheduledFleet fleet, Consumer<String> progress) {
    this.target = target;
    this.load = load;
    this.fleet = fleet;
    this.progress = progress;
  }

  /** Measures one number of patients, or searches for the largest that holds. */
  public static Report run(
      SystemUnderTest target, Load load, boolean search, Consumer<String> progress) {
    PrecomputedSignals signals = new PrecomputedSignals(load.profile(), ILL_ONE_IN);
    try (ScheduledFleet fleet =
        new ScheduledFleet("bench-", signals, load.frameSeconds(), target.gateway)) {
      return new FleetBench(target, load, fleet, progress).run(search);
    }
  }

  private Report run(boolean search) {
    SampleAudit audit = new SampleAudit(target.cluster);
    ResultObserver.Listener timing =
        (device, seenIndex, readNanos) -> window.add(device.scheduledNanos(seenIndex), readNanos);
    try (ResultObserver observer =
        new ResultObserver(target.cluster, target.passThrough, fleet, timing)) {
      if (search) {
        search(observer);
      } else {
        resize(load.patients(), load.warmUp());
        measure(observer, true);
      }
      fleet.endDownTo(0);
      boolean caughtUp = observer.awaitEnd();
      progress.accept("reading the samples back");
      SampleAudit.Finding samples = audit.of(fleet);
      LoadTrial best =
          trials.stream()
              .filter(LoadTrial::held)
              .max(Comparator.comparingInt(LoadTrial::patients))
              .orElse(trials.get(trials.size() - 1));
      return new Report(
          best,
          trials,
          samples.lost(),
          samples.duplicated(),
          observer.duplicates(),
          caughtUp,
          observer.delayAlerts());
    }
  }

  /**
   * One system carries all the trials, so it is compiled once and must recover from each excess.
   */
  private void search(ResultObserver observer) {
    LimitSearch search = new LimitSearch(ScheduledFleet.mostDevices());
    Duration warmUp = load.warmUp();
    for (int patients = load.patients(); patients > 0; warmUp = load.warmUp().dividedBy(3)) {
      resize(patients, warmUp);
      LoadTrial trial = measure(observer, false);
      patients = search.after(trial.patients(), trial.held());
      if (!trial.held() && patients > 0) {
        fleet.endDownTo(search.largestHeld() / 2);
        BoundedWait.whileMoving(
            observer::passedMs,
            () -> System.currentTimeMillis() - observer.passedMs() < GRACE.toMillis() / 2);
      }
    }
  }

  private void resize(int patients, Duration warmUp) {
    progress.accept("warming up with %,d patients".formatted(patients));
    Duration joining = Duration.ofMillis((long) (warmUp.toMillis() * JOINING_SHARE));
    fleet.add(patients - fleet.size(), joining, Double.POSITIVE_INFINITY);
    BoundedWait.sleep(warmUp);
  }

  /** With {@code toTheEnd}, a system that is behind is relieved and its late results awaited. */
  private LoadTrial measure(ResultObserver observer, boolean toTheEnd) {
    progress.accept("measuring for %d s".formatted(load.length().toSeconds()));
    int patients = fleet.size();
    TransitWindow measured = new TransitWindow(load.length());
    window = measured;
    ResourceUsage usage = ResourceUsage.during(measured, target, fleet::check);
    long endMs = System.currentTimeMillis();
    boolean complete = BoundedWait.within(GRACE, () -> observer.passedMs() > endMs);
    if (!complete && toTheEnd) {
      progress.accept("the system is behind; waiting for it to catch up");
      fleet.endDownTo(0);
      complete = observer.awaitEnd();
    }
    LoadTrial trial =
        new LoadTrial(
            patients,
            load.length(),
            samplesDueIn(measured),
            complete,
            measured.results(),
            measured.transitMs(50),
            measured.transitMs(99),
            measured.transitMs(100),
            usage);
    trials.add(trial);
    progress.accept(
        "%,d patients %s: p99 %.0f ms"
            .formatted(patients, trial.held() ? "held" : "did not hold", trial.transitP99Ms()));
    return trial;
  }

  private long samplesDueIn(TransitWindow measured) {
    long instants = 0;
    for (ScheduledDevice device : fleet.devices().values()) {
      long last = Math.min(device.samplesTaken(), device.samplesDueBy(measured.toNanos));
      instants += Math.max(0, last - device.samplesDueBy(measured.fromNanos));
    }
    return instants * load.profile().signal().channels().size();
  }

  /**
   * What was measured with one number of patients. Samples are counted channel by channel.
   *
   * @param complete whether every result that was due had come when the figures were taken
   * @param results the beats and raised alerts that were timed, or with no analysis the blocks
   */
  public record LoadTrial(
      int patients,
      Duration length,
      long samplesSent,
      boolean complete,
      long results,
      double transitP50Ms,
      double transitP99Ms,
      double transitMaxMs,
      ResourceUsage usage) {
    private static final double LONGEST_P99_MS = 1000;

    /** Returns whether the system kept up. */
    public boolean held() {
      return complete && transitP99Ms <= LONGEST_P99_MS;
    }
  }
}
