package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;
import java.util.List;

/**
 * Describes the oldest undecided candidate to the network that judges whether it is the next beat:
 * how it sits in the rhythm so far, and how the candidates after it would sit with it and without.
 */
final class ContextFeatures {
  static final int COUNT = 40;

  /** No two beats are closer than this many ticks, 168 ms. */
  static final int REFRACTORY = 21;

  private static final float NOBODY = -8;
  private static final int MOST_CANDIDATES = 32;
  private static final int[] RIVAL_TICKS = {REFRACTORY, 32, 45, 65};

  /** Log odds of an interval: on time, after one missed beat, and at any other time. */
  private static final float ON_TIME = 2;

  private static final float ONE_MISSED = -1;
  private static final float OFF_TIME = -2;

  private final RecentIntervals pace;
  private final Features features = new Features(COUNT);
  private final float[] onward = new float[MOST_CANDIDATES];

  /** Running means: the shape log odds of beats, and how beat-like the rejected peaks were. */
  private float beatLogOdds = 4;

  private float clutter;
  private Candidate bestSkipped = new Candidate(0, NOBODY, 0, 0, 0, 0, 0);

  ContextFeatures(RecentIntervals pace) {
    this.pace = pace;
  }

  /** Describes the first of the candidates, which are known up to the horizon. */
  float[] describe(List<Candidate> pending, long horizon) {
    Candidate own = pending.get(0);
    float since = pace.since(own.tick());
    features.start();
    features.addLogOdds(own.logOdds());
    features.addCorrelation(own.usualFit());
    features.addCorrelation(own.bestFit());
    features.addPowerRatio(own.overNoise(), 1);
    features.add(Math.min(horizon - own.tick(), 200) / 100f);
    features.addLogOdds(beatLogOdds);
    features.add(3 * clutter);
    addPast(own, since);
    for (int ticks : RIVAL_TICKS) {
      features.addLogOdds(bestNear(pending, own.tick() + ticks / 2, ticks / 2f, false));
    }
    long lastTick = own.tick() - (long) since;
    float rr = pace.median();
    features.addLogOdds(bestNear(pending, own.tick() + (long) rr, rr / 8, true));
    features.addLogOdds(bestNear(pending, own.tick() + (long) since, since / 8, true));
    features.addLogOdds(bestNear(pending, lastTick + (long) rr, rr / 8, true));
    features.addLogOdds(bestNear(pending, lastTick + (long) (2 * rr), rr / 6, true));
    addNext(pending, own, since);
    features.addLogOdds(advantage(pending, horizon, rr, pace.scatter()));
    features.addLogOdds(advantage(pending, horizon, pace.trustedRr(), pace.trustedScatter()));
    features.addLogOdds(advantage(pending, horizon, rr, 0.25f));
    return features.done();
  }

  void accepted(Candidate beat) {
    beatLogOdds += (Features.clamp(beat.logOdds(), 8) - beatLogOdds) / 8;
    clutter -= clutter / 8 - 1e-6f;
    bestSkipped = new Candidate(0, NOBODY, 0, 0, 0, 0, 0);
  }

  void rejected(Candidate peak) {
    clutter = Math.min(1, clutter + Features.probability(peak.logOdds()) / 8);
    if (peak.logOdds() > bestSkipped.logOdds()) {
      bestSkipped = peak;
    }
  }

  /** Returns how plainly beats have stood out from everything else of late, from 0 to 1. */
  float clarity() {
    return Features.probability(beatLogOdds) * (1 - clutter);
  }

  void state(Snapshot snapshot) {
    beatLogOdds = snapshot.of(beatLogOdds);
    clutter = snapshot.of(clutter);
    bestSkipped = snapshot.one(Candidate.class, bestSkipped);
  }

  private void addPast(Candidate own, float since) {
    features.add(pace.hasLast());
    features.add(pace.count() / 9f);
    features.addRatio(since, 80);
    features.add(Math.max(0, 55 - since) / 12);
    features.addRatio(since, pace.median());
    features.addRatio(since, pace.trustedRr());
    features.addRatio(since, pace.interval(0));
    features.addRatio(since, pace.interval(1));
    features.addRatio(since + pace.interval(0), 2 * pace.median());
    features.add(Math.min(2, 6 * Math.abs(since / pace.median() - 1)));
    features.add(6 * pace.scatter());
    features.add(6 * pace.trustedScatter());
    features.addLogOdds(pace.last().logOdds());
    features.add(pace.lastSureness());
    features.addPowerRatio(own.size(), pace.hasLast() ? pace.last().size() : own.size());
    features.addCorrelation(pace.last().usualFit());
    features.addLogOdds(bestSkipped.logOdds());
  }

  private void addNext(List<Candidate> pending, Candidate own, float since) {
    Candidate next = next(pending, 0);
    float until = next.tick() == own.tick() ? pace.median() : next.tick() - own.tick();
    features.addLogOdds(next.tick() == own.tick() ? NOBODY : next.logOdds());
    features.addRatio(until, pace.median());
    features.addRatio(since + until, pace.median());
    features.add(Math.max(0, 55 - until) / 12);
    features.addPowerRatio(own.size(), next.size());
  }

  /** Returns the first later candidate over these log odds, or else the first candidate itself. */
  static Candidate next(List<Candidate> pending, float logOdds) {
    Candidate own = pending.get(0);
    for (int i = 1; i < pending.size(); i++) {
      Candidate later = pending.get(i);
      if (later.logOdds() > logOdds && later.tick() - own.tick() >= REFRACTORY) {
        return later;
      }
    }
    return own;
  }

  private static float bestNear(List<Candidate> pending, long tick, float width, boolean soft) {
    float best = NOBODY;
    for (int i = 1; i < pending.size(); i++) {
      float distance = Math.abs(pending.get(i).tick() - tick) / width;
      float penalty = soft ? 2 * distance * distance : distance > 1 ? 100 : 0;
      best = Math.max(best, Features.clamp(pending.get(i).logOdds(), 8) - penalty);
    }
    return best;
  }

  /** Returns by how much the best sequence of beats with the first candidate beats all without. */
  private float advantage(List<Candidate> pending, long horizon, float rr, float scatter) {
    int count = Math.min(pending.size(), MOST_CANDIDATES);
    float spread = 0.04f + 1.2f * scatter;
    for (int i = count - 1; i >= 0; i--) {
      long tick = pending.get(i).tick();
      onward[i] =
          Features.clamp(pending.get(i).logOdds(), 8)
              + bestOnward(pending, i + 1, count, tick, horizon, rr, spread);
    }
    long tick = pending.get(0).tick();
    long lastTick = tick - (long) pace.since(tick);
    float with = onward[0] + timing(tick - lastTick, rr, spread);
    return with - bestOnward(pending, 1, count, lastTick, horizon, rr, spread);
  }

  private float bestOnward(
      List<Candidate> pending, int from, int to, long tick, long horizon, float rr, float spread) {
    float best =
        horizon - tick > rr ? timing(horizon - tick, rr, spread) - ON_TIME / 2 : ON_TIME / 2;
    for (int i = from; i < to; i++) {
      long ticks = pending.get(i).tick() - tick;
      if (ticks >= REFRACTORY) {
        best = Math.max(best, onward[i] + timing(ticks, rr, spread));
      }
    }
    return best;
  }

  private static float timing(long ticks, float rr, float spread) {
    float once = (ticks / rr - 1) / spread;
    float twice = (ticks / rr - 2) / spread;
    float tooSoon = Math.max(0, 0.55f - ticks / rr) * 10;
    float regular = Math.max(ON_TIME - once * once / 2, ONE_MISSED - twice * twice / 4);
    return Math.max(regular, OFF_TIME - tooSoon);
  }
}
