package dev.leadline.ecg.rhythm;

import static dev.leadline.ecg.rhythm.Series.TINY;
import static dev.leadline.ecg.rhythm.Series.logRatio;

import java.util.Arrays;

/**
 * Two seconds of one lead, described by what tells a ventricular rhythm from conducted beats and
 * from noise: it has no resting baseline, is smooth, repeats quickly at an even size, and the
 * wearer's usual QRS does not show through it. No feature depends on gain or polarity.
 */
final class Wave {
  static final int POINTS = 200;

  /** Periods from 500 down to 86 bpm. */
  private static final int SHORTEST_PERIOD = 12;

  private static final int LONGEST_PERIOD = 70;

  /** A shorter period wins over its multiples if it repeats this nearly as well. */
  private static final float FUNDAMENTAL_SHARE = 0.75f;

  private static final int USUAL_PERIOD = 30;
  private static final int PARTS = 3;
  private static final int REFRACTORY_POINTS = 25;

  private final float[] raw;
  private final float[] level;
  private final float[] slope;
  private final double[] levelEnergy;
  private final double[] slopeEnergy;
  private final float[] repetition = new float[LONGEST_PERIOD + 2];
  private final int period;

  Wave(float[] points) {
    raw = points;
    float[] smooth = new float[POINTS - 2];
    for (int i = 0; i < smooth.length; i++) {
      smooth[i] = (points[i] + 2 * points[i + 1] + points[i + 2]) / 4;
    }
    level = Series.centred(smooth);
    slope = Series.changes(level, 1);
    levelEnergy = runningEnergy(level);
    slopeEnergy = runningEnergy(slope);
    for (int lag = 2; lag < repetition.length; lag += 2) {
      repetition[lag] = repetition(level, levelEnergy, lag);
    }
    period = findPeriod();
  }

  /** Returns the dominant period, in points. */
  int period() {
    return period;
  }

  double rateBpm() {
    return 60 * Trace.RATE_HZ / period;
  }

  /** Returns how well the wave repeats after so many points, up to 1. */
  float repetition(int lag) {
    return repetition(level, levelEnergy, lag);
  }

  /** Adds the features of the wave's own shape. */
  void describeShape(FeatureRow row) {
    float rms = Series.rms(level);
    float slopeRms = Series.rms(slope);
    float[] bend = Series.changes(slope, 1);
    float[] hiss = Series.changes(Series.changes(raw, 1), 1);
    describeSpread(level, rms, row);
    describeSpread(slope, slopeRms, row);
    row.add(logRatio(slopeRms, rms));
    row.add(logRatio(Series.rms(bend), slopeRms));
    row.add(logRatio(Series.rms(hiss), slopeRms));
    row.add(logRatio(meanSize(hiss), meanSize(slope)));
    row.add(logRatio(Series.peak(bend), Series.rms(bend)));
    row.add(logRatio(turns(), 10));
    row.add(evenness(level));
    row.add(evenness(slope));
  }

  /** Adds the features of how the wave repeats. */
  void describeRepetition(FeatureRow row) {
    float lowest = 1;
    for (int lag = 2; lag <= period; lag += 2) {
      lowest = Math.min(lowest, repetition[lag]);
    }
    row.add(logRatio(period, USUAL_PERIOD));
    row.add(repetition(period));
    row.add(lowest);
    row.add(repetition(slope, slopeEnergy, period));
    row.add(repetition(Math.min(2 * period, POINTS * 2 / 3)));
    row.add(repetition[6]);
    row.add(repetition[12]);
    row.add(cycleLikeness());
  }

  /** Adds how the wave compares with the usual beat; all zero until that is known. */
  void describeAgainst(UsualBeat usual, FeatureRow row) {
    float[] shape = usual.shape();
    float[] edge = Series.changes(shape, 1);
    float known = usual.known() ? 1 : 0;
    float width = logRatio(Series.rms(edge), Series.rms(shape));
    row.add(known);
    row.add(known * (1 - usual.steadiness()));
    row.add(known * (width + 0.7f));
    row.add(known * logRatio(Series.rms(level), Series.rms(shape)));
    row.add(known * Math.abs(logRatio(Series.rms(level), Series.rms(shape))));
    row.add(known * logRatio(Series.peak(slope), Series.peak(edge)));
    row.add(known * logRatio(Series.rms(slope), Series.rms(edge)));
    describeMatches(slope, edge, known, row);
    describeMatches(Series.changes(slope, 1), Series.changes(edge, 1), known, row);
  }

  /** Adds the three best separate matches of a pattern, in shape and size: 1 is exact. */
  private static void describeMatches(
      float[] series, float[] pattern, float known, FeatureRow row) {
    double[] energy = runningEnergy(series);
    float patternEnergy = Series.dot(pattern, pattern) + TINY;
    float[] match = new float[series.length - pattern.length + 1];
    for (int at = 0; at < match.length; at++) {
      match[at] =
          2
              * Series.dot(series, at, pattern, 0, pattern.length)
              / (patternEnergy + (float) (energy[at + pattern.length] - energy[at]));
    }
    // The edges of the window may hold the ordinary beats before and after a run.
    float middle = 0;
    for (int at = match.length / 5; at < match.length * 4 / 5; at++) {
      middle = Math.max(middle, match[at]);
    }
    row.add(known * middle);
    for (int rank = 0; rank < 3; rank++) {
      int best = 0;
      for (int at = 1; at < match.length; at++) {
        best = match[at] > match[best] ? at : best;
      }
      row.add(known * match[best]);
      int to = Math.min(match.length, best + REFRACTORY_POINTS);
      Arrays.fill(match, Math.max(0, best - REFRACTORY_POINTS), to, 0);
    }
  }

  private static void describeSpread(float[] values, float rms, FeatureRow row) {
    float third = 0;
    float fourth = 0;
    int resting = 0;
    float scale = 1 / (rms + TINY);
    for (float value : values) {
      float z = value * scale;
      third += z * z * z;
      fourth += z * z * z * z;
      resting += Math.abs(z) < 0.3f ? 1 : 0;
    }
    row.add(logRatio(fourth, values.length));
    row.add(Math.min(3, Math.abs(third) / values.length));
    row.add((float) resting / values.length);
    row.add(meanSize(values) * scale);
  }

  /** Returns the smallest peak of the window's thirds over the largest. */
  private static float evenness(float[] values) {
    float least = Float.MAX_VALUE;
    for (int part = 0; part < PARTS; part++) {
      int from = part * values.length / PARTS;
      least = Math.min(least, Series.peak(values, from, from + values.length / PARTS));
    }
    return least / (Series.peak(values) + TINY);
  }

  /**
   * Returns how well the slopes of each third recur about one period away. Each third may choose
   * its own lag, since a short run is seldom quite regular.
   */
  private float cycleLikeness() {
    int length = (slope.length - period * 5 / 4) / PARTS;
    float sum = 0;
    for (int from = 0; from < PARTS * length; from += length) {
      float own = (float) (slopeEnergy[from + length] - slopeEnergy[from]);
      float best = 0;
      for (int lag = period * 3 / 4; lag <= period * 5 / 4; lag++) {
        float other = (float) (slopeEnergy[from + lag + length] - slopeEnergy[from + lag]);
        float shared = Series.dot(slope, from, slope, from + lag, length);
        best = Math.max(best, 2 * shared / (own + other + TINY));
      }
      sum += best;
    }
    return sum / PARTS;
  }

  private int turns() {
    int turns = 1;
    for (int i = 1; i < slope.length; i++) {
      turns += slope[i] * slope[i - 1] < 0 ? 1 : 0;
    }
    return turns;
  }

  private int findPeriod() {
    float best = -1;
    int found = LONGEST_PERIOD;
    for (int lag = LONGEST_PERIOD - 2; lag >= SHORTEST_PERIOD; lag -= 2) {
      float height = repetition[lag];
      boolean peak = height >= repetition[lag - 2] && height >= repetition[lag + 2];
      if (peak && height >= Math.min(best, FUNDAMENTAL_SHARE * best)) {
        best = Math.max(best, height);
        found = lag;
      }
    }
    int beside = repetition(found - 1) > repetition(found + 1) ? found - 1 : found + 1;
    return repetition(beside) > repetition[found] ? beside : found;
  }

  private static float repetition(float[] values, double[] energy, int lag) {
    int length = values.length - lag;
    float both = (float) (energy[length] + energy[values.length] - energy[lag]);
    return 2 * Series.dot(values, 0, values, lag, length) / (both + TINY);
  }

  private static double[] runningEnergy(float[] values) {
    double[] energy = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      energy[i + 1] = energy[i] + values[i] * values[i];
    }
    return energy;
  }

  private static float meanSize(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += Math.abs(value);
    }
    return sum / values.length;
  }
}
