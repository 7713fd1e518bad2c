package dev.leadline.ecg.qrs;

import dev.leadline.ecg.state.Snapshot;
import java.util.List;

/**
 * Describes a beat to the network that labels it. Nearly everything is relative to the patient's
 * usual beat and rhythm, since that is what carries over from one patient to the next.
 */
final class LabelFeatures {
  static final int COUNT = 77;

  /** Prematurity, the pause after, likeness to the usual beat, P wave, width. */
  static final int TRAITS = 6;

  private static final int P_FROM = -29;
  private static final int P_TO = -11;
  private static final int T_FROM = 10;
  private static final int T_TO = 32;
  private static final int SLOPE_REACH = 14;

  /** The beat last described, in the terms that its template keeps means of. */
  final float[] traits = new float[TRAITS];

  private final Templates templates;
  private final Whitener whitener;
  private final RecentIntervals pace;
  private final int signals;
  private final Features features = new Features(COUNT);
  private final float[] previousTraits = new float[TRAITS];
  private final float[] products;
  private final float[] clearness;
  private final float[] waveWeight;
  private final float[] slopes = new float[2 * SLOPE_REACH];

  /** The running interval between two beats of the usual shape. */
  private float normalRr = 100;

  private boolean previousWasUsual;

  LabelFeatures(Templates templates, Whitener whitener, RecentIntervals pace, int signals) {
    this.templates = templates;
    this.whitener = whitener;
    this.pace = pace;
    this.signals = signals;
    products = new float[signals * Bands.COUNT];
    clearness = new float[signals];
    waveWeight = new float[signals];
  }

  /** Describes the first of the candidates, which the templates have just matched. */
  float[] describe(List<Candidate> pending, long horizon) {
    Candidate own = pending.get(0);
    Shape beat = templates.beat;
    Template usual = templates.usual();
    Shape known = usual.beats == 0 ? beat : usual.shape;
    features.start();
    addTiming(pending, horizon);
    features.addLogOdds(own.logOdds());
    features.addPowerRatio(templates.noiseShare, 0.1f);
    addFit(beat, known);
    traits[3] = addSlopeFit(beat, known, P_FROM, P_TO);
    addSlopeFit(beat, known, T_FROM, T_TO);
    addSlopeFit(beat, known, P_TO, T_FROM);
    float width = addWidths(beat);
    traits[4] = Features.log2(width / addWidths(known));
    addWidths(templates.isNew() ? beat : templates.own().shape);
    traits[5] = Features.log2(beat.breadth() / (known.breadth() + 1e-6f));
    features.add(2 * traits[4]);
    features.add(2 * traits[5]);
    addTemplates(usual);
    return features.done();
  }

  /** Gives the traits to a beat that is on time, and shaped like the one before it. */
  void describeHeir(long tick) {
    System.arraycopy(previousTraits, 0, traits, 0, TRAITS);
    traits[0] = prematurity(pace.since(tick));
    traits[1] = 0;
    traits[2] = likeness();
  }

  /** The beat last described has been accepted and learnt from. */
  void accepted(long tick) {
    boolean isUsual = templates.isUsual();
    if (pace.count() < 4) {
      normalRr = pace.median();
    } else if (isUsual && previousWasUsual) {
      normalRr += Features.clamp(pace.since(tick) - normalRr, normalRr / 3) / 6;
    } else {
      normalRr += (pace.median() - normalRr) / 40;
    }
    previousWasUsual = isUsual;
    System.arraycopy(traits, 0, previousTraits, 0, TRAITS);
  }

  void state(Snapshot snapshot) {
    snapshot.array(previousTraits);
    normalRr = snapshot.of(normalRr);
    previousWasUsual = snapshot.of(previousWasUsual);
  }

  private float prematurity(float ticksSinceLast) {
    return Features.clamp(2 * Features.log2(ticksSinceLast / normalRr), 2);
  }

  private float likeness() {
    return -Features.log2(1.01f - Math.min(1, templates.usualFit)) / 3;
  }

  private void addTiming(List<Candidate> pending, long horizon) {
    Candidate own = pending.get(0);
    Candidate next = ContextFeatures.next(pending, 0);
    boolean followed = next.tick() > own.tick();
    float before = pace.since(own.tick());
    boolean waited = followed || horizon - own.tick() > normalRr;
    float after = !waited ? normalRr : (followed ? next.tick() : horizon) - own.tick();
    traits[0] = prematurity(before);
    traits[1] = waited ? Features.clamp(Features.log2(after / before), 2) : 0;
    features.add(waited);
    features.add(1.5f * traits[0]);
    features.addRatio(before, pace.median());
    features.addRatio(before, pace.interval(0));
    features.addRatio(before, 90);
    features.addRatio(after, normalRr);
    features.add(1.5f * traits[1]);
    features.add(waited ? 3 * Features.log2((before + after) / (2 * normalRr)) : 0);
    features.add(8 * pace.scatter());
    features.add(8 * pace.trustedScatter());
    features.add(pace.count() / 9f);
    features.addCorrelation(followed ? next.usualFit() : 0.9f);
  }

  private void addFit(Shape beat, Shape known) {
    int cells = signals * Bands.COUNT;
    for (int signal = 0; signal < signals; signal++) {
      int cell = signal * Bands.COUNT;
      Shape.dotByBand(
          beat.octaves, cell, known.octaves, cell, cells, Shape.QRS_TICKS, products, cell);
      clearness[signal] = weighted(known, signal);
      waveWeight[signal] =
          1 / (1 / (whitener.weight[cell + 2] + 1e-12f) + 1 / (whitener.weight[cell + 3] + 1e-12f));
    }
    traits[2] = likeness();
    features.add(traits[2]);
    features.add(templates.usualFit);
    features.addRatio(Math.max(0.16f, templates.usualGain), 1);
    for (int band = 0; band < Bands.COUNT; band++) {
      float product = 0;
      float own = 0;
      float expected = 0;
      for (int signal = 0; signal < signals; signal++) {
        float weight = whitener.weight[signal * Bands.COUNT + band];
        product += weight * products[signal * Bands.COUNT + band];
        own += weight * beat.energy(signal, band);
        expected += weight * known.energy(signal, band);
      }
      features.addCorrelation(Features.correlation(product, own, expected));
      features.add(Features.log2((own + 1e-6f) / (expected + 1e-6f)) / 2);
      features.addPowerRatio(expected, Shape.QRS_TICKS * signals * 4);
    }
    addSignalFit(beat, Ranks.first(clearness));
    addSignalFit(beat, Ranks.second(clearness));
    features.add(signals > 1);
  }

  private void addSignalFit(Shape beat, int signal) {
    float product = 0;
    for (int cell = signal * Bands.COUNT; cell < (signal + 1) * Bands.COUNT; cell++) {
      product += whitener.weight[cell] * products[cell];
    }
    float own = weighted(beat, signal);
    features.addCorrelation(Features.correlation(product, own, clearness[signal]));
    features.add(Features.log2((own + 1e-6f) / (clearness[signal] + 1e-6f)) / 2);
    features.addPowerRatio(clearness[signal], Shape.QRS_TICKS * 16);
  }

  private float weighted(Shape shape, int signal) {
    float sum = 0;
    for (int band = 0; band < Bands.COUNT; band++) {
      sum += whitener.weight[signal * Bands.COUNT + band] * shape.energy(signal, band);
    }
    return sum;
  }

  /** Compares slopes over a stretch, which ignores the baseline, and returns their correlation. */
  private float addSlopeFit(Shape beat, Shape known, int from, int to) {
    float product = 0;
    float own = 0;
    float expected = 0;
    for (int signal = 0; signal < signals; signal++) {
      for (int offset = from; offset < to; offset += 2) {
        float slope = beat.wave(offset + 3, signal) - beat.wave(offset, signal);
        float knownSlope = known.wave(offset + 3, signal) - known.wave(offset, signal);
        product += waveWeight[signal] * slope * knownSlope;
        own += waveWeight[signal] * slope * slope;
        expected += waveWeight[signal] * knownSlope * knownSlope;
      }
    }
    float correlation = Features.correlation(product, own, expected);
    features.add(correlation);
    features.addPowerRatio(own, expected);
    features.addPowerRatio(own + expected - 2 * product, 100 * signals);
    return correlation;
  }

  /** Adds measures of how broad a QRS is, and returns the ticks that hold most of its slope. */
  private float addWidths(Shape shape) {
    float total = 1e-6f;
    float steepest = 1e-6f;
    for (int i = 0; i < slopes.length; i++) {
      float power = 0;
      for (int signal = 0; signal < signals; signal++) {
        float slope =
            shape.wave(i - SLOPE_REACH + 1, signal) - shape.wave(i - SLOPE_REACH - 1, signal);
        power += waveWeight[signal] * slope * slope;
      }
      slopes[i] = power;
      total += power;
      steepest = power > steepest ? power : steepest;
    }
    float centre = 0;
    float area = 0;
    for (int i = 0; i < slopes.length; i++) {
      centre += slopes[i] * i / total;
      area += (float) Math.sqrt(slopes[i]);
    }
    float spread = 0.1f;
    for (int i = 0; i < slopes.length; i++) {
      spread += slopes[i] * Math.abs(i - centre) / total;
    }
    features.addRatio(spread, 3);
    features.addRatio(area / (float) Math.sqrt(steepest), 8);
    features.addRatio(shape.breadth(), 1.5f);
    return spread;
  }

  private void addTemplates(Template usual) {
    Template own = templates.own();
    boolean isNew = templates.isNew();
    features.add(isNew);
    features.add(!isNew && own == usual);
    features.add(templates.repeatsPrevious());
    features.addPowerRatio(isNew ? 1 : Math.min(own.beats, 30), 8);
    features.addPowerRatio(isNew ? 0.01f : own.share + 0.01f, usual.share + 0.01f);
    features.addPowerRatio(Math.min(usual.beats, 30) + 1, 31);
    features.addPowerRatio(Math.min(usual.beatsSinceSeen, 15) + 1, 1);
    features.addCorrelation(usual.likeness);
    features.add(usual.traits[3]);
    for (int i = 0; i < TRAITS; i++) {
      features.add(1.5f * (isNew ? traits[i] : own.traits[i]));
      features.add(previousTraits[i]);
    }
  }
}
