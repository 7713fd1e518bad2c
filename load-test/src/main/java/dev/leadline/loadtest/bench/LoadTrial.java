package dev.leadline.loadtest.bench;

import java.time.Duration;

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
