package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;

/**
 * The networks' last judgement, if it was of a plainly normal beat of the usual shape. A beat that
 * comes on time and clearly repeats that shape inherits it. Most beats of most patients do, and
 * that saves about a third of the engine's work.
 */
final class RepeatedBeat {
  /** After this many heirs the networks are asked again, so that a slow change is seen. */
  private static final int MOST_HEIRS = 7;

  private static final float LEAST_FIT = 0.97f;
  private static final float MOST_RESIZING = 1.25f;
  private static final float LEAST_OVER_NOISE = 6;

  /** An interval is on time within these shares of the last one and of the median. */
  private static final float EARLIEST = 0.92f;

  private static final float LATEST = 1.15f;
  private static final float LEAST_SHAPE_LOG_ODDS = 6;
  private static final float LEAST_PROBABILITY = 0.98f;

  private final RecentIntervals pace;
  private int heirsLeft;
  private float shapeLogOdds;
  private float sureness;
  private float labelProbability;

  RepeatedBeat(RecentIntervals pace) {
    this.pace = pace;
  }

  /** Takes the networks' judgement of a beat. */
  void set(Candidate beat, boolean usualAndNormal, float beatSureness, float probability) {
    boolean plain =
        usualAndNormal
            && beat.logOdds() > LEAST_SHAPE_LOG_ODDS
            && beatSureness * probability > LEAST_PROBABILITY;
    heirsLeft = plain ? MOST_HEIRS : 0;
    shapeLogOdds = beat.logOdds();
    sureness = beatSureness;
    labelProbability = probability;
  }

  /** Returns whether a beat at this tick would be on time to inherit. */
  boolean expects(long tick) {
    float since = pace.since(tick);
    return heirsLeft > 0
        && pace.hasLast()
        && since > EARLIEST * Math.max(pace.median(), pace.interval(0))
        && since < LATEST * Math.min(pace.median(), pace.interval(0));
  }

  /** Returns whether a beat that fits the usual shape so is like enough to inherit. */
  static boolean repeats(float fit, float gain, float overNoise) {
    return fit > LEAST_FIT
        && Math.max(gain, 1 / gain) < MOST_RESIZING
        && overNoise > LEAST_OVER_NOISE;
  }

  /** Counts an heir, and returns how sure it is to be a beat. */
  float inherit() {
    heirsLeft--;
    return sureness;
  }

  float shapeLogOdds() {
    return shapeLogOdds;
  }

  float labelProbability() {
    return labelProbability;
  }

  void state(Snapshot snapshot) {
    heirsLeft = snapshot.of(heirsLeft);
    shapeLogOdds = snapshot.of(shapeLogOdds);
    sureness = snapshot.of(sureness);
    labelProbability = snapshot.of(labelProbability);
  }
}
