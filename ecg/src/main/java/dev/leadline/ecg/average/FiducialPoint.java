package dev.leadline.ecg.average;

import dev.leadline.ecg.filter.Biquad;
import dev.leadline.ecg.filter.History;
import dev.leadline.ecg.state.Snapshot;

/**
 * The single fiducial point (SFP) of Escalona et al., Sensors 22:7240, on which beats are aligned.
 *
 * <p>The paper gives the 3 to 30 Hz band and a 20% tolerance on the pulse's width, but not the
 * point. Here it is the first zero crossing after the main lobe of the band-passed QRS,
 * interpolated between samples. The paper takes it from a chest lead, which a real armband lacks;
 * on an arm lead noise often bends the lobe, and a beat that fails the tolerance is then marked at
 * the usual distance from the detector's R peak, which all leads have timed together.
 */
public final class FiducialPoint {
  private static final double BEFORE_SECONDS = 0.25;
  private static final double AFTER_SECONDS = 0.15;
  private static final double LOBE_REACH_SECONDS = 0.04;
  private static final double WIDTH_TOLERANCE = 0.2;
  private static final double MOST_SHIFT_SECONDS = 0.006;
  private static final int BEATS_AVERAGED = 6;

  private final double rateHz;
  private final Biquad highPass;
  private final Biquad lowPass;
  private final float[] band;
  private final int before;
  private int beats;
  private int polarity;

  /** Running means, in values: the lobe's width, and the mark's distance after the R peak. */
  private double width;

  private double offset;

  public FiducialPoint(double rateHz) {
    this.rateHz = rateHz;
    highPass = Biquad.highPass(3, Biquad.BUTTERWORTH_Q, rateHz);
    lowPass = Biquad.lowPass(30, Biquad.BUTTERWORTH_Q, rateHz);
    before = (int) (BEFORE_SECONDS * rateHz);
    band = new float[before + (int) (AFTER_SECONDS * rateHz)];
  }

  /**
   * Returns the position of the next beat's mark in a pre-filtered lead, or NaN if it has none.
   *
   * @param peak the position of its R peak there, about 10 ms after the beat's reported time
   */
  public double mark(float[] filtered, double peak) {
    int from = (int) Math.round(peak) - before;
    if (from < 0 || from + band.length > filtered.length) {
      return Double.NaN;
    }
    System.arraycopy(filtered, from, band, 0, band.length);
    return markBand(from, peak);
  }

  double mark(History filtered, int lead, double peak) {
    long from = Math.round(peak) - before;
    return filtered.read(lead, from, band.length, band) ? markBand(from, peak) : Double.NaN;
  }

  private double markBand(long from, double peak) {
    highPass.settle(band[0]);
    lowPass.settle(0);
    for (int i = 0; i < band.length; i++) {
      band[i] = (float) lowPass.next(highPass.next(band[i]));
    }
    int top = mainLobe();
    double end = crossing(top, 1);
    double ownWidth = end - crossing(top, -1);
    double ownOffset = from + end - peak;
    if (Double.isNaN(ownWidth)) {
      return beats == 0 ? Double.NaN : peak + offset;
    }
    boolean regular =
        beats == 0
            || (Math.abs(ownWidth - width) <= WIDTH_TOLERANCE * width
                && Math.abs(ownOffset - offset) <= MOST_SHIFT_SECONDS * rateHz);
    double mark = peak + (regular ? ownOffset : offset);
    beats = Math.min(BEATS_AVERAGED, beats + 1);
    width += (ownWidth - width) / beats;
    double most = beats == 1 ? Double.POSITIVE_INFINITY : MOST_SHIFT_SECONDS * rateHz;
    offset += Math.max(-most, Math.min(most, ownOffset - offset)) / (regular ? beats : 4 * beats);
    return mark;
  }

  void forget() {
    beats = 0;
  }

  void state(Snapshot snapshot) {
    beats = snapshot.of(beats);
    polarity = snapshot.of(polarity);
    width = snapshot.of(width);
    offset = snapshot.of(offset);
  }

  /** The first beat sets the lobe's sign, by the R peak, and later ones keep to it. */
  private int mainLobe() {
    if (beats == 0) {
      polarity = band[before] + band[before - 1] < 0 ? -1 : 1;
    }
    int reach = (int) (LOBE_REACH_SECONDS * rateHz);
    int top = before;
    for (int i = before - reach; i <= before + reach; i++) {
      top = polarity * band[i] > polarity * band[top] ? i : top;
    }
    return top;
  }

  private double crossing(int top, int step) {
    for (int i = top; i > 0 && i < band.length - 1 && polarity * band[i] > 0; i += step) {
      if (polarity * band[i + step] <= 0) {
        return i + step * (double) band[i] / (band[i] - band[i + step]);
      }
    }
    return Double.NaN;
  }
}
