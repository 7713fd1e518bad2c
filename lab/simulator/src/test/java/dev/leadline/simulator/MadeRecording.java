package dev.leadline.simulator;

import dev.leadline.recordings.EcgStream;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;

/** A recording of seeded noise, which does not compress, on the engine's grid. */
final class MadeRecording implements EcgStream {
  final double[][] microvolts;
  private final double rateHz;
  private final CompletableFuture<Boolean> released = new CompletableFuture<>();
  private int position;
  private int heldAt = Integer.MAX_VALUE;

  MadeRecording(double rateHz, int samples) {
    this.rateHz = rateHz;
    SplittableRandom random = new SplittableRandom(samples);
    microvolts = new double[2][];
    for (int c = 0; c < microvolts.length; c++) {
      microvolts[c] = random.ints(samples, -90_000, 90_000).mapToDouble(n -> n / 32.0).toArray();
    }
  }

  /** Makes reading wait near a sample, until {@link #release}. */
  void holdAt(int sample) {
    heldAt = sample;
  }

  void release() {
    released.complete(true);
  }

  @Override
  public int read(double[][] into) {
    if (position >= heldAt) {
      released.join();
    }

    int count = Math.min(into[0].length, microvolts[0].length - position);
    for (int c = 0; c < microvolts.length; c++) {
      System.arraycopy(microvolts[c], position, into[c], 0, count);
    }
    position += count;
    return count == 0 ? -1 : count;
  }

  @Override
  public String name() {
    return "made";
  }

  @Override
  public double rateHz() {
    return rateHz;
  }

  @Override
  public String profile() {
    return "generic";
  }

  @Override
  public List<String> channels() {
    return List.of("MLII", "V5");
  }

  @Override
  public boolean calibrated() {
    return true;
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  @Override
  public void close() {}
}
