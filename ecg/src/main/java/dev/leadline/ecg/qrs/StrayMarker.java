package dev.leadline.ecg.qrs;

/**
 * Times a conducted beat that matched no template. Noise is the usual cause, and then the largest
 * deflection may be 80 ms from the R wave, while the usual shape can still be found under it.
 */
final class StrayMarker {
  /** The search is from the beat's tick and from this many either side, which are known by then. */
  private static final int STEP_TICKS = 7;

  private static final float LEAST_FIT = 0.35f;

  /** Noise fits somewhere if the search is wide, so a fit counts this much less per tick away. */
  private static final float PENALTY_PER_TICK = 0.01f;

  private final Bands bands;
  private final BandNoise noise;
  private final Whitener whitener;

  StrayMarker(Bands bands, BandNoise noise, Whitener whitener) {
    this.bands = bands;
    this.noise = noise;
    this.whitener = whitener;
  }

  /** Returns the R peak of the usual shape where it fits best, or the beat's own if nowhere. */
  double mark(Template usual, long tick, double ownPeak) {
    double peak = ownPeak;
    float best = LEAST_FIT;
    for (long from = tick - STEP_TICKS; from <= tick + STEP_TICKS; from += STEP_TICKS) {
      whitener.load(bands, noise, from, usual, Templates.TOLERANCE);
      whitener.align(usual.shape, 0, Whitener.REACH);
      float fit = whitener.correlation - PENALTY_PER_TICK * Math.abs(from - tick + whitener.lag);
      if (fit > best) {
        best = fit;
        peak = from + (double) whitener.lag + usual.peak;
      }
    }
    return peak;
  }
}
