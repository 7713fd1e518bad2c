package dev.leadline.evaluation.fit;

import dev.leadline.ecg.filter.Biquad;
import dev.leadline.ecg.rhythm.Sign;
import dev.leadline.evaluation.Reference.Mark;
import dev.leadline.evaluation.corpus.LabelledStrip;
import dev.leadline.evaluation.corpus.Lesson;
import dev.leadline.evaluation.corpus.Truth;
import java.util.Arrays;
import java.util.List;

/**
 * Says what can be seen in one lead of a lesson, by setting the recording beside the heart's part.
 */
final class LeadContent {
  private static final double RATE_HZ = LabelledStrip.RATE_HZ;
  private static final double LOW_HZ = 4;
  private static final double HIGH_HZ = 30;

  /** A QRS whose peak in that band is this many times the noise's RMS is as often lost as not. */
  private static final double EVEN_RATIO = 3.2;

  private static final double STEEPNESS = 5;
  private static final double QRS_HALF_SECONDS = 0.1;

  /** About the peak in that band, as a share of the QRS's height. */
  private static final double PEAK_SHARE = 0.4;

  /** Waves under this many times as much noise cannot be seen. */
  private static final double BURYING_RATIO = 1.8;

  /**
   * Waves whose RMS is under this share of the QRS's peak, an eighth of its height, are too fine.
   */
  private static final double FINE_SHARE = 0.065;

  /** Fibrillation has this share of its RMS in the band. Chest compressions and drift have less. */
  private static final double LEAST_BAND_SHARE = 0.3;

  private static final double DRIFT_HZ = 0.7;

  /** How a ventricular rhythm that the labels name shows in the lead. */
  enum Showing {
    PLAINLY,
    /** So faintly that it is asystole to any monitor. */
    FINELY,
    NOT
  }

  private final Truth truth;
  private final double[] peaks;
  private final double assumedPeak;

  /**
   * Running sums of power: of the added noise, then of the heart's part between beats and in all.
   */
  private final double[] added;

  private final double[] own;
  private final double[] whole;
  private final double[] withSlowWaves;

  LeadContent(Lesson lesson, int lead) {
    truth = lesson.truth();
    assumedPeak = PEAK_SHARE * lesson.qrsMicrovolts();
    float[] heart = lesson.lead(lead, lesson.heart());
    withSlowWaves = runningPower(inBand(heart, DRIFT_HZ));
    float[] clean = inBand(heart, LOW_HZ);
    float[] noisy = inBand(lesson.lead(lead, lesson.strip().microvolts()), LOW_HZ);
    whole = runningPower(clean);
    for (int i = 0; i < clean.length; i++) {
      noisy[i] -= clean[i];
    }
    added = runningPower(noisy);
    List<Mark> beats = truth.beats();
    peaks = new double[beats.size()];
    for (int beat = 0; beat < peaks.length; beat++) {
      double seconds = beats.get(beat).seconds();
      int last = Math.min(clean.length, place(seconds + QRS_HALF_SECONDS + 0.03));
      for (int i = place(seconds - QRS_HALF_SECONDS); i < last; i++) {
        peaks[beat] = Math.max(peaks[beat], Math.abs(clean[i]));
        clean[i] = 0;
      }
    }
    own = runningPower(clean);
  }

  /** Returns the chance that the noise which was added hides a QRS in a window. */
  double byAddedNoise(double fromSeconds, double toSeconds) {
    return chance(peakNear(toSeconds), rms(added, fromSeconds, toSeconds));
  }

  /** Returns the same for what the recording itself holds between its beats. */
  double byOwnNoise(double fromSeconds, double toSeconds) {
    return chance(peakNear(toSeconds), rms(own, fromSeconds, toSeconds));
  }

  Showing ventricularWaves(double fromSeconds, double toSeconds) {
    double waves = rms(whole, fromSeconds, toSeconds);
    boolean fibrillation = truth.of(Sign.FIBRILLATION, toSeconds - 1, toSeconds) == 1;
    if (fibrillation && peaks.length > 0 && waves < FINE_SHARE * peakNear(toSeconds)) {
      return Showing.FINELY;
    }
    boolean slow = waves < LEAST_BAND_SHARE * rms(withSlowWaves, fromSeconds, toSeconds);
    boolean buried = rms(added, fromSeconds, toSeconds) > BURYING_RATIO * waves;
    return buried || (fibrillation && slow) ? Showing.NOT : Showing.PLAINLY;
  }

  private double peakNear(double seconds) {
    int nearest = truth.nearestBeat(seconds - 0.5);
    double[] near = new double[Math.min(3, peaks.length)];
    int first = Math.max(0, Math.min(peaks.length - near.length, nearest - 1));
    System.arraycopy(peaks, first, near, 0, near.length);
    Arrays.sort(near);
    return near.length == 0 ? assumedPeak : near[near.length / 2];
  }

  private static double chance(double peak, double noiseRms) {
    return 1 / (1 + StrictMath.pow(peak / (EVEN_RATIO * noiseRms + 1e-9), STEEPNESS));
  }

  private double rms(double[] sums, double fromSeconds, double toSeconds) {
    int from = place(fromSeconds);
    int to = place(toSeconds);
    return Math.sqrt(Math.max(0, sums[to] - sums[from]) / Math.max(1, to - from));
  }

  private int place(double seconds) {
    return (int) Math.max(0, Math.min(added.length - 1, seconds * RATE_HZ));
  }

  private static double[] runningPower(float[] x) {
    double[] sums = new double[x.length + 1];
    for (int i = 0; i < x.length; i++) {
      sums[i + 1] = sums[i] + x[i] * x[i];
    }
    return sums;
  }

  private static float[] inBand(float[] x, double lowHz) {
    Biquad highPass = Biquad.highPass(lowHz, Biquad.BUTTERWORTH_Q, RATE_HZ);
    Biquad lowPass = Biquad.lowPass(HIGH_HZ, Biquad.BUTTERWORTH_Q, RATE_HZ);
    highPass.settle(x[0]);
    float[] band = new float[x.length];
    for (int i = 0; i < band.length; i++) {
      band[i] = (float) lowPass.next(highPass.next(x[i]));
    }
    return band;
  }
}
