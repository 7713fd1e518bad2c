package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Describes a peak of the envelope to the network that judges whether it looks like a beat: its fit
 * to the patient's shapes, overall and in the two clearest signals, the power round it, and its
 * waveform. Nothing here depends on the rhythm, on polarity or on the number of signals.
 */
final class ShapeFeatures {
  private static final int OWN_COUNT = 105;

  /**
   * After its own features come a flag and a second opinion, which are zero at the first asking.
   */
  static final int COUNT = OWN_COUNT + 1 + SecondOpinion.SIZE;

  /** A peak needs no second opinion below these log odds, nor above them if its shape is known. */
  private static final float HOPELESS_LOG_ODDS = -4;

  private static final float SURE_LOG_ODDS = 5;

  private static final float TOLERANCE = 0.02f;
  private static final float PLAINLY_USUAL = 0.93f;
  private static final int OTHER_REACH = 3;
  private static final int HEIR_REACH = 2;
  private static final float SMALLEST_QRS_MICROVOLTS = 12;

  /** The edges of the stretches whose power is listed, in ticks from the peak. */
  private static final int[] EDGES = {-40, -31, -23, -16, -10, -6, -2, 3, 7, 11, 16, 22, 29};

  private static final int CENTRE_STRETCH = 6;

  /** Where the waveform is read, in ticks from the peak: closely in the QRS, sparsely outside. */
  private static final int[] WAVE_POINTS = {
    -36, -30, -25, -21, -17, -14, -11, -9, -7, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 7, 9, 11, 14,
    17, 21, 26, 31, 36, 41
  };

  private final Bands bands;
  private final BandNoise noise;
  private final Templates templates;
  private final Whitener whitener;
  private final SecondOpinion second;
  private final float[] opinion = new float[SecondOpinion.SIZE];
  private final Features features = new Features(COUNT);
  private final float[] sums = new float[2 * Bands.COUNT];
  private final float[] high = new float[EDGES.length - 1];
  private final float[] low = new float[EDGES.length - 1];
  private final float[] strength;
  private final float[] clearness;
  private float size;
  private float bestFit;

  /** How far a usual beat's centre lies from its peak in the envelope, in ticks. */
  private int usualLag;

  ShapeFeatures(
      Bands bands, BandNoise noise, Templates templates, Whitener whitener, SecondOpinion second) {
    this.second = second;
    this.bands = bands;
    this.noise = noise;
    this.templates = templates;
    this.whitener = whitener;
    strength = new float[bands.signals];
    clearness = new float[bands.signals];
  }

  /** Returns whether any signal swings enough round this tick to hold a QRS. */
  boolean largeEnough(long tick) {
    for (int signal = 0; signal < bands.signals; signal++) {
      if (swing(tick, signal) >= SMALLEST_QRS_MICROVOLTS) {
        return true;
      }
    }
    return false;
  }

  /** Readies a peak for {@link #heir} and {@link #judge}. */
  void load(long tick) {
    whitener.load(bands, noise, tick, templates.usual(), TOLERANCE);
  }

  /** Returns the peak if it inherits a judgement, and then leaves the whitener on its fit. */
  @Nullable Candidate heir(long tick, float height, RepeatedBeat repeated) {
    Template usual = templates.usual();
    if (usual.beats == 0 || !repeated.expects(tick + usualLag)) {
      return null;
    }
    whitener.align(usual.shape, usualLag, HEIR_REACH);
    float fit = whitener.correlation;
    if (Math.abs(whitener.lag - usualLag) >= HEIR_REACH
        || !RepeatedBeat.repeats(fit, whitener.gain, overNoise())) {
      return null;
    }
    rankSignals(usual);
    long centre = tick + Math.round(whitener.lag);
    return new Candidate(centre, repeated.shapeLogOdds(), fit, fit, overNoise(), size, height);
  }

  Candidate judge(long tick, float height, float background, Judge judge) {
    Template usual = templates.usual();
    features.start();
    whitener.align(usual.shape, 0, Whitener.REACH);
    float usualFit = whitener.correlation;
    int lag = usual.beats == 0 ? 0 : Math.round(whitener.lag);
    if (usual.beats == 0) {
      whitener.measure(0);
    } else if (usualFit > PLAINLY_USUAL && Math.abs(lag) + HEIR_REACH <= Whitener.REACH) {
      usualLag = lag;
    }
    float overNoise = overNoise();
    features.addPowerRatio(height, background);
    features.addPowerRatio(overNoise, 1);
    addUsualFit(usual, lag);
    addOtherFit(usual);
    addPowerProfile();
    rankSignals(usual);
    int strongest = Ranks.first(strength);
    int clearest = usual.beats == 0 ? strongest : Ranks.first(clearness);
    addSignal(usual, clearest, tick, lag);
    addSignal(usual, Ranks.second(usual.beats == 0 ? strength : clearness), tick, lag);
    features.add(bands.signals > 1);
    features.add(strongest == clearest);
    addWaveform(tick, strongest);
    long centre = usualFit > 0.6f ? tick + lag : tick;
    float logOdds = ask(judge, centre / Bands.RATE_HZ);
    return new Candidate(centre, logOdds, usualFit, bestFit, overNoise, size, height);
  }

  void state(Snapshot snapshot) {
    usualLag = snapshot.of(usualLag);
  }

  private float ask(Judge judge, double seconds) {
    for (int i = OWN_COUNT; i < COUNT; i++) {
      features.add(0);
    }
    float logOdds = judge.shape(seconds, features.done());
    boolean plain = logOdds > SURE_LOG_ODDS && bestFit > PLAINLY_USUAL;
    if (logOdds < HOPELESS_LOG_ODDS || plain || !second.describe(seconds, opinion)) {
      return logOdds;
    }
    features.backTo(OWN_COUNT);
    features.add(true);
    for (float part : opinion) {
      features.addLogOdds(part);
    }
    return judge.shape(seconds, features.done());
  }

  private float overNoise() {
    return Whitener.total(whitener.signalEnergy) / (whitener.noiseEnergy() + 1e-6f);
  }

  private void addUsualFit(Template usual, int lag) {
    float noiseEnergy = whitener.noiseEnergy();
    features.addPowerRatio(Math.min(usual.beats, 16) + 1, 17);
    features.add(usual.share);
    features.addCorrelation(usual.likeness);
    features.add(Math.min(usual.beatsSinceSeen, 8) / 4f);
    features.add(Math.abs(lag) / 3f);
    features.addCorrelation(whitener.correlation);
    features.add(whitener.gain);
    features.addRatio(Math.max(whitener.gain, 0.16f), 1);
    features.addPowerRatio(Whitener.total(whitener.templateEnergy), noiseEnergy);
    for (int band = 0; band < Bands.COUNT; band++) {
      float own = whitener.signalEnergy[band];
      float expected = whitener.templateEnergy[band];
      features.add(Features.correlation(whitener.product[band], own, expected));
      features.add(Features.clamp(whitener.product[band] / (expected + 1e-6f), 3));
      features.addPowerRatio(own, Shape.QRS_TICKS * bands.signals);
      features.addPowerRatio(expected + 0.1f, Shape.QRS_TICKS * bands.signals);
    }
  }

  private void addOtherFit(Template usual) {
    bestFit = whitener.correlation;
    float gain = whitener.gain;
    Template best = usual;
    for (Template other : templates.all()) {
      if (other != usual && other.beats > 1 && bestFit < PLAINLY_USUAL) {
        whitener.align(other.shape, 0, OTHER_REACH);
        if (whitener.correlation > bestFit) {
          bestFit = whitener.correlation;
          gain = whitener.gain;
          best = other;
        }
      }
    }
    features.addCorrelation(bestFit);
    features.addRatio(Math.max(gain, 0.16f), 1);
    features.addPowerRatio(best.share + 0.004f, 1);
    features.addCorrelation(best.likeness);
  }

  private void addPowerProfile() {
    Arrays.fill(high, 0);
    Arrays.fill(low, 0);
    float[] weight = whitener.weight;
    for (int signal = 0; signal < bands.signals; signal++) {
      int cell = signal * Bands.COUNT;
      for (int stretch = 0; stretch < high.length; stretch++) {
        int ticks = EDGES[stretch + 1] - EDGES[stretch];
        int from = whitener.place(EDGES[stretch], signal);
        Shape.dotByBand(whitener.rows, from, whitener.rows, from, bands.cells, ticks, sums, 0);
        high[stretch] += (weight[cell] * sums[0] + weight[cell + 1] * sums[1]) / ticks;
        low[stretch] += (weight[cell + 2] * sums[2] + weight[cell + 3] * sums[3]) / ticks;
      }
    }
    float centre = high[CENTRE_STRETCH] + low[CENTRE_STRETCH];
    for (int stretch = 0; stretch < high.length; stretch++) {
      features.addPowerRatio(8 * high[stretch] + centre / 64, centre);
      features.addPowerRatio(8 * low[stretch] + centre / 64, centre);
    }
  }

  private void rankSignals(Template usual) {
    size = 0;
    for (int signal = 0; signal < bands.signals; signal++) {
      int from = whitener.place(-Shape.QRS_BEFORE, signal);
      float[] rows = whitener.rows;
      Shape.dotByBand(rows, from, rows, from, bands.cells, Shape.QRS_TICKS, sums, 0);
      size += sums[1] + sums[2];
      strength[signal] = 0;
      clearness[signal] = 0;
      for (int band = 0; band < Bands.COUNT; band++) {
        float weight = whitener.weight[signal * Bands.COUNT + band];
        strength[signal] += weight * sums[band];
        clearness[signal] += weight * usual.shape.energy(signal, band);
      }
    }
  }

  /** One signal's own view shows an artefact that is in one lead only. */
  private void addSignal(Template usual, int signal, long tick, int lag) {
    int from = whitener.place(lag - Shape.QRS_BEFORE, signal);
    int cell = signal * Bands.COUNT;
    Shape.dotByBand(
        usual.shape.octaves, cell, whitener.rows, from, bands.cells, Shape.QRS_TICKS, sums, 0);
    float product = 0;
    float noiseEnergy = 0;
    for (int band = 0; band < Bands.COUNT; band++) {
      product += whitener.weight[cell + band] * sums[band];
      noiseEnergy += whitener.weight[cell + band] * whitener.noisePower[cell + band];
    }
    features.add(Features.correlation(product, strength[signal], clearness[signal]));
    features.addPowerRatio(strength[signal], clearness[signal]);
    features.addPowerRatio(clearness[signal], noiseEnergy * Shape.QRS_TICKS);
    features.addPowerRatio(strength[signal], noiseEnergy * Shape.QRS_TICKS);
    features.add(tWaveFit(usual.shape, signal, tick + lag));
  }

  /** Correlates the slopes of the ST segment and T wave with the usual beat's. */
  private float tWaveFit(Shape usual, int signal, long centre) {
    float product = 0;
    float own = 0;
    float expected = 0;
    for (int offset = 8; offset < 31; offset += 2) {
      float slope = bands.wave(centre + offset + 4, signal) - bands.wave(centre + offset, signal);
      float usualSlope = usual.wave(offset + 4, signal) - usual.wave(offset, signal);
      product += slope * usualSlope;
      own += slope * slope;
      expected += usualSlope * usualSlope;
    }
    return Features.correlation(product, own, expected);
  }

  private void addWaveform(long tick, int signal) {
    float swing = swing(tick, signal) + 1e-3f;
    float level = (bands.wave(tick - 11, signal) + bands.wave(tick + 11, signal)) / 2;
    int middle = whitener.place(0, signal);
    float sign = whitener.rows[middle + 2] + whitener.rows[middle + 3] < 0 ? -1 : 1;
    for (int offset : WAVE_POINTS) {
      features.add(2 * sign * (bands.wave(tick + offset, signal) - level) / swing);
    }
    // Only the very small end is told apart: an arm lead's QRS is a chest lead's noise.
    features.addPowerRatio(Math.min(swing, 60), 60);
    features.addPowerRatio(Math.max(swing, 5000), 5000);
    features.addPowerRatio(strength[Ranks.second(strength)], strength[signal]);
    for (int band = 0; band < Bands.COUNT; band++) {
      float power = whitener.noisePower[signal * Bands.COUNT + band];
      features.addPowerRatio(power * 4096 + swing * swing / 64, swing * swing);
    }
    features.addPowerRatio(size, templates.beatSize());
  }

  private float swing(long tick, int signal) {
    float lowest = bands.wave(tick, signal);
    float highest = lowest;
    for (int offset = -10; offset <= 10; offset++) {
      float value = bands.wave(tick + offset, signal);
      lowest = value < lowest ? value : lowest;
      highest = value > highest ? value : highest;
    }
    return highest - lowest;
  }
}
