package dev.leadline.ecg;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rolling figures, every 5 s of signal and when a stream ends. NaN is unknown throughout, and
 * times are at the nominal rate.
 *
 * @param endSeconds the end of the window, from the stream's sample 0
 * @param afBurdenPercent the share of all usable time so far that was in atrial fibrillation
 * @param bestLead the position in {@code leads} of the one that shows the heart best
 */
public record Measurement(
    double endSeconds,
    double heartRateBpm,
    Rhythm rhythm,
    double afBurdenPercent,
    int bestLead,
    Hrv hrv,
    List<Lead> leads) {

  /** The rhythm in one word, for display. */
  public enum Rhythm {
    UNKNOWN,
    REGULAR,
    ATRIAL_FIBRILLATION,
    VENTRICULAR_TACHYCARDIA,
    VENTRICULAR_FIBRILLATION,
    ASYSTOLE
  }

  /**
   * Variability of normal-to-normal intervals.
   *
   * @param rmsMs the armband paper's figure: the RMS of the intervals, not of their differences
   * @param usablePercent how much of the window usable intervals covered
   */
  public record Hrv(
      double sdnnMs,
      double rmssdMs,
      double pnn50Percent,
      double iqrnnMs,
      double rmsMs,
      double lfMs2,
      double hfMs2,
      double usablePercent) {}

  /**
   * One lead's figures.
   *
   * @param frame the averaged frame; only some measurements carry it, among them a stream's last
   */
  public record Lead(
      String name,
      Quality.Lead quality,
      FrameRatios ratios,
      Cleanup cleanup,
      Intervals intervals,
      @Nullable AveragedFrame frame) {}

  /** The armband paper's ratios of standard deviations on the averaged frame. */
  public record FrameRatios(double snr, double pqrsPercent, double tqrsPercent) {}

  /** The WFEES paper's figures, from the wavelet-cleaned signal. */
  public record Cleanup(double snrDb, double qrsMicrovolts, double qrsCvPercent) {}

  /** What the wave boundaries on the averaged beat give. */
  public record Intervals(
      double prMs, double qrsMs, double qtMs, double qtcMs, double stMicrovolts) {}

  /**
   * The mean of recent valid beats, from 320 ms before the alignment mark to 380 ms after it.
   *
   * @param boundariesMs those of pOnset, pEnd, qrsOnset, rPeak, qrsEnd and tEnd that were found,
   *     from the frame's start; a late T wave ends beyond the frame
   */
  @SuppressWarnings("ArrayRecordComponent") // Nobody changes the arrays once they are reported.
  public record AveragedFrame(
      double rateHz,
      int beats,
      float[] meanMicrovolts,
      float[] sdMicrovolts,
      Map<String, Double> boundariesMs) {}
}
