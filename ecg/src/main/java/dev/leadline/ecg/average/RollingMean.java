package dev.leadline.ecg.average;

import dev.leadline.ecg.state.Snapshot;

/**
 * The mean and spread of one lead's aligned beats. The first 64 count equally, and after that older
 * ones fade. A beat much noisier than the others counts for less, in proportion.
 */
final class RollingMean {
  static final int BEATS = 64;
  private static final float NOISY_TIMES_USUAL = 2.5f;

  /** The 700 ms frame, pre-filtered. */
  final float[] frame;

  final float[] variance;

  /** A longer stretch with only hum removed, whose ST segment no high-pass filter has bent. */
  final float[] wide;

  private float weight;
  private int beats;
  private float usualMisfit;

  RollingMean(int frameValues, int wideValues) {
    frame = new float[frameValues];
    variance = new float[frameValues];
    wide = new float[wideValues];
  }

  int beats() {
    return beats;
  }

  /** Returns the running power by which single beats differ from the mean. */
  float noisePower() {
    return usualMisfit;
  }

  /** Adds a beat, unless some of it is missing. */
  void add(float[] ownFrame, float[] ownWide, float[] scratch) {
    for (int i = 0; i < frame.length; i++) {
      scratch[i] = (ownFrame[i] - frame[i]) * (ownFrame[i] - frame[i]);
    }
    float misfit = sum(scratch, frame.length) / frame.length + 1e-6f;
    float level = sum(ownWide, wide.length);
    if (Float.isNaN(misfit + level)) {
      return;
    }
    float own = beats < 3 ? 1 : Math.min(1, NOISY_TIMES_USUAL * usualMisfit / misfit);
    usualMisfit =
        beats < 2 ? misfit : usualMisfit + (own * misfit - usualMisfit) / Math.min(beats, 8);
    beats = Math.min(BEATS, beats + 1);
    weight = Math.min(BEATS, weight + own);
    blend(ownFrame, ownWide, level / wide.length, own / weight);
  }

  void forget() {
    weight = 0;
    beats = 0;
  }

  void state(Snapshot snapshot) {
    snapshot.array(frame);
    snapshot.array(variance);
    snapshot.array(wide);
    weight = snapshot.of(weight);
    beats = snapshot.of(beats);
    usualMisfit = snapshot.of(usualMisfit);
  }

  private void blend(float[] ownFrame, float[] ownWide, float level, float share) {
    for (int i = 0; i < frame.length; i++) {
      float difference = ownFrame[i] - frame[i];
      frame[i] += share * difference + 1e-12f;
      variance[i] = (1 - share) * (variance[i] + share * difference * difference + 1e-12f);
    }
    for (int i = 0; i < wide.length; i++) {
      wide[i] += share * (ownWide[i] - level - wide[i]) + 1e-12f;
    }
  }

  /** Terms are added four at a time, because a running sum waits on itself. */
  private static float sum(float[] values, int count) {
    float sum = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      sum += (values[i] + values[i + 1]) + (values[i + 2] + values[i + 3]);
    }
    for (; i < count; i++) {
      sum += values[i];
    }
    return sum;
  }
}
