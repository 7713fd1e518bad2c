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
  private double startSeconds = Double.NaN;
  private double quietSinceSeconds;
  private long judgedPoint = Long.MIN_VALUE;

  StandstillWatch(Trace trace, Leads leads) {
    this.trace = trace;
    this.leads = leads;
  }

  /** Starts the count again: there was a beat then, or samples resumed. */
  void restart(double seconds) {
    if (!(seconds <= startSeconds)) {
      startSeconds = seconds;
    }
    quietSinceSeconds = Math.max(quietSinceSeconds, seconds);
  }

  long duePoint() {
    return judgedPoint + VentricularWatch.HOP_POINTS;
  }

  void advance(double wavesUntilSeconds, long seenIndex, Consumer<Finding> out) {
    if (trace.end() < duePoint()) {
      return;
    }
    judgedPoint = trace.end();
    double end = judgedPoint / Trace.RATE_HZ;
    restart(Double.isNaN(startSeconds) ? end : wavesUntilSeconds);
    if (end - startSeconds < LEAST_SECONDS) {
      return;
    }
    float[] points = new float[(int) ((LEAST_SECONDS - BEAT_SECONDS) * Trace.RATE_HZ)];
    boolean quiet = false;
    for (int lead = 0; lead < leads.count(); lead++) {
      if (leads.connected(lead) && trace.copy(lead, judgedPoint - points.length, points)) {
        UsualBeat usual = leads.usual(lead);
        if (usual.showsIn(points)) {
          restart(end - BEAT_SECONDS / 2);
          return;
        }
        quiet |=
            deflection(points)
                < (usual.known()
                    ? QUIET_SHARE_OF_QRS * deflection(usual.shape())
                    : QUIET_MICROVOLTS);
      }
    }
    if (!quiet) {
      quietSinceSeconds = end - BEAT_SECONDS / 2;
    }
    out.accept(new Standstill(seenIndex, startSeconds, end, quiet ? quietSinceSeconds : end));
  }

  /** Returns how long the heart is known to have been still. */
  double seconds() {
    return judgedPoint / Trace.RATE_HZ - quietSinceSeconds;
  }

  void state(Snapshot snapshot) {
    startSeconds = snapshot.of(startSeconds);
    quietSinceSeconds = snapshot.of(quietSinceSeconds);
    judgedPoint = snapshot.of(judgedPoint);
  }

  private static float deflection(float[] points) {
    return Series.peak(Series.changes(Series.changes(points, REACH_POINTS), REACH_POINTS)) / 2;
  }
}
