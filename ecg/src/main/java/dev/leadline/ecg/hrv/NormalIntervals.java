package dev.leadline.ecg.hrv;

import dev.leadline.ecg.Beat;
import dev.leadline.ecg.state.Snapshot;

/**
 * Decides which intervals are normal-to-normal: those between two sure N beats in usable signal.
 *
 * <p>Many premature atrial beats are labelled N, so timing is checked too. An interval that is
 * abruptly short for the rhythm's own scatter is left out, with the run that it starts and the
 * interval after. A long one is a true pause and stays, unless doubt about its beats suggests noise
 * in which others were missed.
 */
public final class NormalIntervals {
  private static final double SURE_BEAT = 0.7;
  private static final double CLEAR_BEAT = 0.85;

  /** An interval is odd beyond these shares of the median, and this many median steps from it. */
  private static final double SHORT_SHARE = 0.85;

  private static final double LONG_SHARE = 1.6;
  private static final double ODD_STEPS = 5;

  /** A longer interval is an arrest. */
  private static final double LONGEST_SECONDS = 4;

  /** After this long without a normal interval, whatever rhythm there is becomes the normal one. */
  private static final double SUSTAINED_SECONDS = 30;

  private static final double MISSED_BEAT_TOLERANCE = 0.2;
  private static final int MOST_PARTS = 3;
  private static final int FEWEST_KNOWN = 3;

  private final RunningMedian normals = new RunningMedian(7);
  private final RunningMedian steps = new RunningMedian(15);
  private double lastConfidence;
  private double lastRrSeconds = Double.NaN;
  private double lastNormalSeconds;
  private boolean lastWasShort;
  private double lastConductedRrSeconds = Double.NaN;
  private boolean lastWasConducted;

  /**
   * Takes each beat. Returns 1 if the interval that it ends is normal, 2 or 3 if that hides missed
   * beats and stands for so many, and otherwise 0.
   */
  public int parts(Beat beat, boolean usable) {
    double rr = beat.rrSeconds();
    double own = usable && beat.label() == Beat.Label.N ? beat.confidence() : 0;
    double confidence = Math.min(own, lastConfidence);
    lastConfidence = own;
    if (Double.isNaN(rr) || beat.seconds() - lastNormalSeconds > SUSTAINED_SECONDS) {
      normals.clear();
      lastWasShort = false;
    }
    addStep(beat, usable);
    if (confidence < SURE_BEAT || !(rr <= LONGEST_SECONDS)) {
      lastRrSeconds = Double.NaN;
      lastWasShort = false;
      return 0;
    }
    int parts = normals.count() < FEWEST_KNOWN ? 1 : partsByTiming(rr, confidence);
    lastRrSeconds = rr;
    if (parts == 1) {
      normals.add((float) rr);
      lastNormalSeconds = beat.seconds();
    }
    return parts;
  }

  void state(Snapshot snapshot) {
    normals.state(snapshot);
    steps.state(snapshot);
    lastConfidence = snapshot.of(lastConfidence);
    lastRrSeconds = snapshot.of(lastRrSeconds);
    lastNormalSeconds = snapshot.of(lastNormalSeconds);
    lastWasShort = snapshot.of(lastWasShort);
    lastConductedRrSeconds = snapshot.of(lastConductedRrSeconds);
    lastWasConducted = snapshot.of(lastWasConducted);
  }

  /** Beats labelled S count here, or the onset of fibrillation would pass for a premature run. */
  private void addStep(Beat beat, boolean usable) {
    boolean conducted = usable && (beat.label() == Beat.Label.N || beat.label() == Beat.Label.S);
    double rr = conducted && lastWasConducted ? beat.rrSeconds() : Double.NaN;
    if (!Double.isNaN(rr - lastConductedRrSeconds)) {
      steps.add((float) Math.abs(rr - lastConductedRrSeconds));
    }
    lastConductedRrSeconds = rr;
    lastWasConducted = conducted;
  }

  private int partsByTiming(double rr, double confidence) {
    double median = normals.median();
    boolean odd =
        (rr < SHORT_SHARE * median || rr > LONG_SHARE * median)
            && Math.abs(rr - median) > ODD_STEPS * steps.median();
    boolean afterShort = lastWasShort;
    boolean gradual = !afterShort && rr >= SHORT_SHARE * lastRrSeconds;
    lastWasShort = odd && rr < median && !gradual;
    if (lastWasShort || afterShort) {
      return 0;
    } else if (!odd || rr < median || confidence >= CLEAR_BEAT) {
      return 1;
    }
    long whole = Math.round(rr / median);
    boolean hidesBeats = Math.abs(rr / median - whole) <= MISSED_BEAT_TOLERANCE;
    return hidesBeats && whole <= MOST_PARTS ? (int) whole : 0;
  }
}
