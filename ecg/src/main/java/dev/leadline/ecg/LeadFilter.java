package dev.leadline.ecg;

import dev.leadline.ecg.filter.FrontEnd;

/** Lead derivation and the pre-filter alone: the engine's waveforms at a fraction of its cost. */
public final class LeadFilter {
  private final FrontEnd frontEnd;

  public LeadFilter(EngineSettings settings) {
    frontEnd = new FrontEnd(settings);
  }

  /** Takes samples as {@link Engine#accept} does, and calls only {@code out.filtered}. */
  public void accept(long firstIndex, double[][] microvolts, int count, EngineListener out) {
    frontEnd.accept(
        firstIndex,
        microvolts,
        count,
        block -> out.filtered(block.position(0), frontEnd.rateHz(), block.leads, block.count()));
  }
}
