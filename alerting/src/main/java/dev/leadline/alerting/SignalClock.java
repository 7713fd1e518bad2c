package dev.leadline.alerting;

import dev.leadline.schemas.avro.Analysis;
import java.time.Instant;

/** Maps a stream's seconds to wall time, by the latest point that the processor gave. */
record SignalClock(double rateHz, double trueRateHz, long endIndex, long endAtMs) {
  /** The clock of a device that has sent nothing. */
  static final SignalClock NONE = new SignalClock(1, 1, 0, 0);

  static SignalClock of(Analysis analysis) {
    return new SignalClock(
        analysis.getRateHz(),
        analysis.getTrueRateHz(),
        analysis.getEndIndex(),
        analysis.getEndAt().toEpochMilli());
  }

  /** Returns how much signal has been seen. */
  double endSeconds() {
    return (double) endIndex / rateHz;
  }

  long indexAt(double seconds) {
    return Math.round(seconds * rateHz);
  }

  Instant at(double seconds) {
    double ms = (seconds * rateHz - (double) endIndex) / trueRateHz * 1000;
    return Instant.ofEpochMilli(endAtMs + Math.round(ms));
  }
}
