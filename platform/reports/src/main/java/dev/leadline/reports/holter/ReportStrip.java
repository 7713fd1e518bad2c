package dev.leadline.reports.holter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A few seconds of some leads. It is asked for first, and filled when the file is read again. */
final class ReportStrip {
  /** What fits a printed line at 25 mm/s, beside the calibration pulse. */
  static final double SECONDS = 7.2;

  final double fromSeconds;
  final List<Integer> leads;
  final List<ReportDetails.Mark> beats = new ArrayList<>();
  private double rateHz = 1;
  private float[][] microvolts;

  ReportStrip(double fromSeconds, List<Integer> leads) {
    this.fromSeconds = fromSeconds;
    this.leads = leads;
    microvolts = new float[leads.size()][0];
  }

  double toSeconds() {
    return fromSeconds + SECONDS;
  }

  /** Keeps the part of a block of filtered leads that lies in this strip. */
  void take(long firstValue, double gridHz, float[][] block, int count) {
    int length = (int) (SECONDS * gridHz);
    long shift = firstValue - Math.round(fromSeconds * gridHz);
    if (shift >= length || shift + count <= 0) {
      return;
    }
    if (microvolts[0].length == 0) {
      rateHz = gridHz;
      microvolts = new float[leads.size()][length];
      Arrays.stream(microvolts).forEach(values -> Arrays.fill(values, Float.NaN));
    }
    int from = (int) Math.max(0, -shift);
    int kept = (int) Math.min(count, length - shift) - from;
    for (int i = 0; i < leads.size(); i++) {
      System.arraycopy(block[leads.get(i)], from, microvolts[i], (int) (from + shift), kept);
    }
  }

  double rateHz() {
    return rateHz;
  }

  /** Returns the values of the strip's own n-th lead; none if the strip lies in a gap. */
  double[] microvolts(int n) {
    double[] values = new double[microvolts[n].length];
    Arrays.setAll(values, i -> microvolts[n][i]);
    return values;
  }
}
