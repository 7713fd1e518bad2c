package dev.leadline.ecg.filter;

import java.util.Arrays;

/**
 * Every form of the signal over consecutive positions of the filtered grid, in microvolts, NaN
 * where missing. The front end reuses one, so a reader must copy what it keeps. Where a block ends
 * depends on how the samples arrived, so no result may depend on that.
 */
public final class GridBlock {
  /** So that a {@code long} can hold a flag for each value, the first in bit 0. */
  public static final int CAPACITY = Long.SIZE;

  /** By signal: as sampled, or decimated. */
  public final double[][] raw;

  /** By signal: with only the mains hum removed. */
  public final float[][] wide;

  /** By signal: pre-filtered. */
  public final float[][] filtered;

  /** By lead: pre-filtered. */
  public final float[][] leads;

  private final Derivation derivation;
  private final int samplesPerValue;

  long firstPosition;
  int count;
  long blindFlags;

  /** The values of a bridged gap are made only once the sample before this index has come. */
  long leastSeenIndex;

  GridBlock(Derivation derivation, int samplesPerValue) {
    this.derivation = derivation;
    this.samplesPerValue = samplesPerValue;
    raw = new double[derivation.signals()][CAPACITY];
    wide = new float[raw.length][CAPACITY];
    filtered = new float[raw.length][CAPACITY];
    leads = new float[derivation.leads()][];
    Arrays.setAll(
        leads,
        lead ->
            derivation.isPlain(lead) ? filtered[derivation.signal(lead, 0)] : new float[CAPACITY]);
  }

  public int count() {
    return count;
  }

  public long position(int value) {
    return firstPosition + value;
  }

  /** Returns the index after the sample that completed a value. */
  public long seenIndex(int value) {
    return Math.max(leastSeenIndex, (position(value) + 1) * samplesPerValue);
  }

  /** Returns whether every signal is missing at a value. */
  public boolean blind(int value) {
    return (blindFlags >>> value & 1) != 0;
  }

  /** Returns whether every signal is missing at any value. */
  public boolean anyBlind() {
    return blindFlags != 0;
  }

  void deriveLeads() {
    for (int lead = 0; lead < leads.length; lead++) {
      if (!derivation.isPlain(lead)) {
        float[] sum = leads[lead];
        Arrays.fill(sum, 0);
        for (int term = 0; term < derivation.terms(lead); term++) {
          float[] signal = filtered[derivation.signal(lead, term)];
          float weight = derivation.weight(lead, term);
          for (int i = 0; i < count; i++) {
            sum[i] += weight * signal[i];
          }
        }
      }
    }
  }
}
