package dev.leadline.loadtest.engine;

import dev.leadline.ecg.Engine;
import dev.leadline.ecg.filter.FrontEnd;
import dev.leadline.ecg.qrs.BeatDetector;
import dev.leadline.ecg.qrs.PanTompkins;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** An operation is one second of one patient's signal. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(SimulatedBlocks.SECONDS)
public class EngineBenchmark {
  private final SimulatedBlocks singleLead = SimulatedBlocks.singleLead();
  private final SimulatedBlocks noisyLead = SimulatedBlocks.noisyLead();
  private final SimulatedBlocks armband = SimulatedBlocks.armband();
  private final Engine singleLeadEngine = new Engine(singleLead.settings());
  private final Engine noisyLeadEngine = new Engine(noisyLead.settings());
  private final Engine armbandEngine = new Engine(armband.settings());
  private final FrontEnd frontEnd = new FrontEnd(singleLead.settings());
  private final BeatDetector baseline =
      new PanTompkins(frontEnd.rateHz(), 0, frontEnd.delaySeconds());

  /** For JMH. */
  public EngineBenchmark() {}

  /** The baseline: the pre-filter and plain Pan-Tompkins, and nothing else. */
  @Benchmark
  public void panTompkins(Blackhole hole) {
    detect(singleLead, hole);
  }

  /**
   * The baseline on the noisy lead. JMH gives each case its own instance, and so its own filter.
   */
  @Benchmark
  public void panTompkinsInNoise(Blackhole hole) {
    detect(noisyLead, hole);
  }

  /** The whole engine on one lead whose quality is always in doubt. */
  @Benchmark
  public void noisyLead(Blackhole hole) {
    noisyLead.nextMinute(
        (first, block, count) -> noisyLeadEngine.accept(first, block, count, hole::consume));
  }

  /** The whole engine on one lead at 250 Hz. */
  @Benchmark
  public void singleLead(Blackhole hole) {
    singleLead.nextMinute(
        (first, block, count) -> singleLeadEngine.accept(first, block, count, hole::consume));
  }

  /** The whole engine on an armband at 2,048 Hz. */
  @Benchmark
  public void armband(Blackhole hole) {
    armband.nextMinute(
        (first, block, count) -> armbandEngine.accept(first, block, count, hole::consume));
  }

  private void detect(SimulatedBlocks lead, Blackhole hole) {
    BeatDetector.Sink beats = (seconds, label, confidence) -> hole.consume(seconds);
    FrontEnd.Sink values = grid -> baseline.values(grid, 0, grid.count(), beats);
    lead.nextMinute((first, block, count) -> frontEnd.accept(first, block, count, values));
  }
}
