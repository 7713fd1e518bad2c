package dev.leadline.ecg.wavelet;

import dev.leadline.ecg.Measurement.Cleanup;
import dev.leadline.ecg.filter.Biquad;
import dev.leadline.ecg.state.Snapshot;

/**
 * The signal chain of the WFEES paper, Sensors 19:4458, a window at a time: a Butterworth filter,
 * the bior3.5 clean-up, R by slope threshold with the Q and S beside it, and from those the SNR in
 * dB, the QRS amplitude and its coefficient of variation.
 *
 * <p>The paper gives neither the filter's corner nor the slope threshold. Here the filter is a 40
 * Hz low-pass run both ways, and the threshold is 0.45 of the window's steepest slope. The SNR is
 * the cleaned signal's power over that of what the clean-up removed, offset aside.
 */
public final class WfeesChain {
  /** The values in a window: 5.12 s at the module's 200 Hz. */
  public static final int WINDOW = 1024;

  private static final double LOW_PASS_HZ = 40;
  private static final double SLOPE_SHARE = 0.45;
  private static final double REFRACTORY_SECONDS = 0.2;
  private static final double PEAK_SECONDS = 0.06;
  private static final double Q_OR_S_SECONDS = 0.08;

  private final double rateHz;
  private final Biquad lowPass;
  private final Denoiser denoiser = Denoiser.bior35(WINDOW);
  private final float[] cleaned = new float[WINDOW];

  /** One channel's running figures, to which each window adds while older ones fade. */
  public static final class Tally {
    private double signal;
    private double removed;
    private double beats;
    private double sum;
    private double squares;

    /** Keeps this share of what has been gathered. */
    public void fade(double kept) {
      signal *= kept;
      removed *= kept;
      beats *= kept;
      sum *= kept;
      squares *= kept;
    }

    public Cleanup figures() {
      double mean = beats >= 1 ? sum / beats : Double.NaN;
      double variance = beats >= 2 ? (squares - sum * mean) / (beats - 1) : Double.NaN;
      double snrDb =
          signal > 0 && removed > 0 ? 10 * StrictMath.log10(signal / removed) : Double.NaN;
      return new Cleanup(snrDb, mean, 100 * Math.sqrt(Math.max(0, variance)) / mean);
    }

    public void state(Snapshot snapshot) {
      signal = snapshot.of(signal);
      removed = snapshot.of(removed);
      beats = snapshot.of(beats);
      sum = snapshot.of(sum);
      squares = snapshot.of(squares);
    }
  }

  public WfeesChain(double rateHz) {
    this.rateHz = rateHz;
    lowPass = Biquad.lowPass(LOW_PASS_HZ, Biquad.BUTTERWORTH_Q, rateHz);
  }

  /** Adds up to {@link #WINDOW} values to a tally. Returns false, adding nothing, if any is NaN. */
  public boolean add(float[] microvolts, int count, Tally tally) {
    double offset = 0;
    for (int i = 0; i < count; i++) {
      offset += microvolts[i];
    }
    if (Double.isNaN(offset)) {
      return false;
    }
    float level = (float) (offset / count);
    for (int i = 0; i < count; i++) {
      cleaned[i] = microvolts[i] - level;
    }
    lowPass.bothWays(cleaned, count);
    denoiser.clean(cleaned, count);
    double signal = 0;
    double removed = 0;
    for (int i = 0; i < count; i++) {
      double difference = microvolts[i] - level - cleaned[i];
      signal += (double) cleaned[i] * cleaned[i];
      removed += difference * difference;
    }
    if (signal > 1e-3) {
      tally.signal += signal;
      tally.removed += removed;
      addBeats(count, tally);
    }
    return true;
  }

  private void addBeats(int count, Tally tally) {
    int margin = (int) ((PEAK_SECONDS + Q_OR_S_SECONDS) * rateHz) + 2;
    float steepest = 0;
    float highest = 0;
    float lowest = 0;
    for (int i = margin; i < count - margin; i++) {
      float slope = Math.abs(cleaned[i + 1] - cleaned[i - 1]);
      steepest = slope > steepest ? slope : steepest;
      highest = cleaned[i] > highest ? cleaned[i] : highest;
      lowest = cleaned[i] < lowest ? cleaned[i] : lowest;
    }
    int sign = highest >= -lowest ? 1 : -1;
    int at = margin;
    while (at < count - margin) {
      if (Math.abs(cleaned[at + 1] - cleaned[at - 1]) > SLOPE_SHARE * steepest) {
        int r = peakNear(at, sign);
        double amplitude = sign * cleaned[r] - Math.min(trough(r, -1, sign), trough(r, 1, sign));
        tally.beats++;
        tally.sum += amplitude;
        tally.squares += amplitude * amplitude;
        at += (int) (REFRACTORY_SECONDS * rateHz);
      }
      at++;
    }
  }

  private int peakNear(int at, int sign) {
    int reach = (int) (PEAK_SECONDS * rateHz);
    int peak = at;
    for (int i = at - reach; i <= at + reach; i++) {
      peak = sign * cleaned[i] > sign * cleaned[peak] ? i : peak;
    }
    return peak;
  }

  /** Returns the level of Q or S: the first local minimum on that side of R. */
  private double trough(int r, int step, int sign) {
    int at = r;
    while (Math.abs(at - r) < Q_OR_S_SECONDS * rateHz
        && sign * cleaned[at + step] <= sign * cleaned[at]) {
      at += step;
    }
    return sign * cleaned[at];
  }
}
