package dev.leadline.ecg.filter;

/**
 * Every form of the signal at one position of the filtered grid, in microvolts, NaN where missing.
 * The front end reuses one, so a reader must copy what it keeps.
 */
public final class GridValue {
  /** By signal: as sampled, or decimated. */
  public final float[] raw;

  /** By signal: the mains hum in it. */
  public final float[] hum;

  /** By signal: with only the hum removed. */
  public final float[] wide;

  /** By signal: pre-filtered. */
  public final float[] filtered;

  /** By lead: pre-filtered. */
  public final float[] leads;

  long position;
  boolean blind;

  GridValue(Derivation derivation) {
    raw = new float[derivation.signals()];
    hum = new float[raw.length];
    wide = new float[raw.length];
    filtered = new float[raw.length];
    leads = new float[derivation.leads()];
  }

  public long position() {
    return position;
  }

  /** Returns whether every signal is missing. */
  public boolean blind() {
    return blind;
  }
}
