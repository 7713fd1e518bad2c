package dev.leadline.ecg;

import dev.leadline.ecg.filter.GridValue;

/** Gathers filtered values, so that a listener gets them in blocks. It is empty between calls. */
final class FilteredBlock {
  private static final int CAPACITY = 128;

  private final double rateHz;
  private final float[][] microvolts;
  private long firstValue;
  private int count;

  FilteredBlock(double rateHz, int leads) {
    this.rateHz = rateHz;
    microvolts = new float[leads][CAPACITY];
  }

  void add(GridValue value, EngineListener out) {
    if (count == CAPACITY || value.position() != firstValue + count) {
      flush(out);
      firstValue = value.position();
    }
    for (int lead = 0; lead < microvolts.length; lead++) {
      microvolts[lead][count] = value.leads[lead];
    }
    count++;
  }

  void flush(EngineListener out) {
    if (count > 0) {
      int sent = count;
      count = 0;
      firstValue += sent;
      out.filtered(firstValue - sent, rateHz, microvolts, sent);
    }
  }
}
