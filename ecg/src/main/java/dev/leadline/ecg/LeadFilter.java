package dev.leadline.ecg;

import dev.leadline.ecg.filter.FrontEnd;

/** Lead derivation and the pre-filter alone: the engine's waveforms at a fraction of its cost. */
public final class LeadFilter {
  private final FrontEnd frontEnd;
  private final FilteredBlock block;

  public LeadFilter(EngineSettings settings) {
    frontEnd = new FrontEnd(settings);
    block = new FilteredBlock(frontEnd.rateHz(), settings.montage().leads().size());
  }

  /** Takes samples as {@link Engine#accept} does, and calls only {@code out.filtered}. */
  public void accept(long firstIndex, double[][] microvolts, int count, EngineListener out) {
    frontEnd.accept(firstIndex, microvolts, count, value -> block.add(value, out));
    block.flush(out);
  }
}
