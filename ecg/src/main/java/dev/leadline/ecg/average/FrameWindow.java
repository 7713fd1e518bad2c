package dev.leadline.ecg.average;

import dev.leadline.ecg.Measurement.FrameRatios;

/** The armband paper's windows on the 700 ms averaged frame, in seconds from its start. */
public enum FrameWindow {
  NOISE(0.02, 0.06),
  P(0.1, 0.2),
  QRS(0.2, 0.36),
  T(0.4, 0.7);

  private static final double SMALLEST_VARIANCE = 1e-6;

  private final double fromSeconds;
  private final double toSeconds;

  FrameWindow(double fromSeconds, double toSeconds) {
    this.fromSeconds = fromSeconds;
    this.toSeconds = toSeconds;
  }

  /** Returns the SNR, PqrsR and TqrsR of a frame whose fiducial point is 320 ms from its start. */
  public static FrameRatios ratios(float[] frame, double rateHz) {
    double qrs = QRS.sd(frame, rateHz);
    return new FrameRatios(
        qrs / NOISE.sd(frame, rateHz),
        100 * P.sd(frame, rateHz) / qrs,
        100 * T.sd(frame, rateHz) / qrs);
  }

  double sd(float[] frame, double rateHz) {
    int from = (int) Math.round(fromSeconds * rateHz);
    int to = (int) Math.min(frame.length, Math.round(toSeconds * rateHz));
    double sum = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      sum += frame[i];
      squares += (double) frame[i] * frame[i];
    }
    int count = to - from;
    return Math.sqrt(Math.max(SMALLEST_VARIANCE, (squares - sum * sum / count) / (count - 1)));
  }
}
