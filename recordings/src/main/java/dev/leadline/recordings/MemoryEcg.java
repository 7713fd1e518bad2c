package dev.leadline.recordings;

import java.util.Arrays;
import java.util.List;

/** Samples that are held in memory, as a stream. */
public final class MemoryEcg implements EcgStream {
  private final String name;
  private final double rateHz;
  private final String profile;
  private final List<String> channels;
  private final double[][] samples;
  private int position;

  /**
   * Starts at the first sample.
   *
   * @param microvolts by channel, then by sample, NaN in gaps; it is not copied
   */
  public MemoryEcg(
      String name, double rateHz, String profile, List<String> channels, double[][] microvolts) {
    if (channels.isEmpty()
        || microvolts.length != channels.size()
        || Arrays.stream(microvolts).anyMatch(row -> row.length != microvolts[0].length)) {
      throw new IllegalArgumentException(
          "the channels " + channels + " need one array each, all of the same length");
    }
    this.name = name;
    this.rateHz = rateHz;
    this.profile = profile;
    this.channels = List.copyOf(channels);
    this.samples = microvolts;
  }

  @Override
  public int read(double[][] microvolts) {
    int count = Math.min(microvolts[0].length, samples[0].length - position);
    for (int c = 0; c < samples.length; c++) {
      System.arraycopy(samples[c], position, microvolts[c], 0, count);
    }
    position += count;
    return count > 0 ? count : -1;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double rateHz() {
    return rateHz;
  }

  @Override
  public String profile() {
    return profile;
  }

  @Override
  public List<String> channels() {
    return channels;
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
  public long expectedSamples() {
    return samples[0].length;
  }

  @Override
  public void close() {}
}
