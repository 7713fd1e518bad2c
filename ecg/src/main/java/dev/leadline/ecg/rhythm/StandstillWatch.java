package dev.leadline.ecg.rhythm;

import dev.leadline.ecg.Finding;
import dev.leadline.ecg.Standstill;
import dev.leadline.ecg.state.Snapshot;
import java.util.function.Consumer;

/**
 * Confirms from the waveform that missing beats are missing from the heart, not from the detector.
 * Slow swings, as after a shock, and P waves do not count as activity.
 */
final class StandstillWatch {
  private static final double LEAST_SECONDS = 1.5;

  /** A beat's own QRS and T wave are over by then. */
  private static final double BEAT_SECONDS = 0.5;

  /** Deflections are measured against the points 40 ms either side. */
  private static final int REACH_POINTS = 4;

  private static final float QUIET_SHARE_OF_QRS = 0.3f;

  /** Quiet, on a lead that has never shown a beat. */
  private static final float QUIET_MICROVOLTS = 30;

  private final Trace trace;
  private final Leads leads;
  private double beatSeconds = Double.NEGATIVE_INFINITY;
  private double quietSinceSeconds = Double.NaN;
  private double reportedSeconds;
  private long nextPoint;

  StandstillWatch(Trace trace, Leads leads) {
    this.trace = trace;
    this.leads = leads;
  }

  void beat(double seconds) {
    beatSeconds = seconds;
    reportedSeconds = 0;
    if (!Double.isNaN(quietSinceSeconds)) {
      quietSinceSeconds = Math.max(quietSinceSeconds, seconds);
    }
  }

  void gap() {
    quietSinceSeconds = Double.NaN;
    reportedSeconds = 0;
  }

  void advance(double wavesUntilSeconds, long seenIndex, Consumer<Finding> out) {
    if (trace.end() < nextPoint) {
      return;
    }
    nextPoint = trace.end() + VentricularWatch.HOP_POINTS;
    double end = trace.end() / Trace.RATE_HZ;
    double start = end - 1;
    float peak = start < beatSeconds + BEAT_SECONDS ? Float.NaN : quietPeak();
    if (Float.isNaN(peak)) {
      gap();
      return;
    }
    if (Double.isNaN(quietSinceSeconds)) {
      quietSinceSeconds = start - beatSeconds <= 2 * BEAT_SECONDS ? beatSeconds : start;
    }
    quietSinceSeconds = Math.max(quietSinceSeconds, wavesUntilSeconds);
    reportedSeconds = end - quietSinceSeconds;
    if (reportedSeconds >= LEAST_SECONDS) {
      out.accept(new Standstill(seenIndex, quietSinceSeconds, end, peak));
    }
  }

  /** Returns how long the heart has been still. */
  double seconds() {
    return reportedSeconds;
  }

  void state(Snapshot snapshot) {
    beatSeconds = snapshot.of(beatSeconds);
    quietSinceSeconds = snapshot.of(quietSinceSeconds);
    reportedSeconds = snapshot.of(reportedSeconds);
    nextPoint = snapshot.of(nextPoint);
  }

  /** Returns the last second's peak on the quietest lead, or NaN if no lead is quiet. */
  private float quietPeak() {
    float[] points = new float[(int) Trace.RATE_HZ];
    float least = Float.NaN;
    for (int lead = 0; lead < leads.count(); lead++) {
      if (leads.connected(lead) && trace.copy(lead, trace.end() - points.length, points)) {
        UsualBeat usual = leads.usual(lead);
        float quiet =
            usual.known() ? QUIET_SHARE_OF_QRS * deflection(usual.shape()) : QUIET_MICROVOLTS;
        float peak = deflection(points);
        if (peak < quiet && !(peak >= least)) {
          least = peak;
        }
      }
    }
    return least;
  }

  private static float deflection(float[] points) {
    return Series.peak(Series.changes(Series.changes(points, REACH_POINTS), REACH_POINTS)) / 2;
  }
}
