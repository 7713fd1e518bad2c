package dev.leadline.ecg.qrs;

import dev.leadline.ecg.filter.Cubic;
import dev.leadline.ecg.filter.Parabola;
import dev.leadline.ecg.state.Snapshot;

/** A beat in every signal, or the running mean of like beats: its QRS by octave, and P to T. */
final class Shape {
  /** The QRS window, 190 ms, and how much of it precedes the centre. */
  static final int QRS_TICKS = 24;

  static final int QRS_BEFORE = 11;

  /** The whole wave, from 240 ms before the centre to 290 ms after. */
  static final int WAVE_TICKS = 66;

  static final int WAVE_BEFORE = 30;

  private static final int PEAK_REACH = 9;

  /** A peak stays the R peak until another has this much more power, so marks do not flip. */
  private static final float PEAK_LOYALTY = 1.7f;

  final float[] octaves;
  final float[] waves;

  /** The sums of products of each two signals, by band, as {@link #products} lays them out. */
  final float[] gram;

  private final int signals;

  Shape(int signals) {
    this.signals = signals;
    octaves = new float[QRS_TICKS * signals * Bands.COUNT];
    waves = new float[WAVE_TICKS * signals];
    gram = new float[signals * signals * Bands.COUNT];
  }

  /** Fills {@code into[(one * signals + other) * COUNT + band]} with sums of products of cells. */
  static void products(float[] rows, int ticks, int signals, float[] into) {
    int cells = signals * Bands.COUNT;
    for (int one = 0; one < signals; one++) {
      for (int other = 0; other <= one; other++) {
        int to = (one * signals + other) * Bands.COUNT;
        dotByBand(rows, one * Bands.COUNT, rows, other * Bands.COUNT, cells, ticks, into, to);
        for (int band = 0; band < Bands.COUNT; band++) {
          into[(other * signals + one) * Bands.COUNT + band] = into[to + band];
        }
      }
    }
  }

  /** Sums products band by band, over {@code count} groups of four that are a stride apart. */
  static void dotByBand(
      float[] a, int aFrom, float[] b, int bFrom, int stride, int count, float[] into, int to) {
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    for (int n = 0, i = aFrom, j = bFrom; n < count; n++, i += stride, j += stride) {
      sum0 += a[i] * b[j];
      sum1 += a[i + 1] * b[j + 1];
      sum2 += a[i + 2] * b[j + 2];
      sum3 += a[i + 3] * b[j + 3];
    }
    into[to] = sum0;
    into[to + 1] = sum1;
    into[to + 2] = sum2;
    into[to + 3] = sum3;
  }

  /** Becomes the signal round a moment that may lie between ticks. */
  void cut(Bands bands, double centre, float[] scratch) {
    long whole = (long) Math.floor(centre);
    float fraction = (float) (centre - whole);
    bands.copyOctaves(whole - QRS_BEFORE - 1, QRS_TICKS + 3, scratch);
    Cubic.shift(scratch, bands.cells, fraction, octaves, octaves.length);
    bands.copyWaves(whole - WAVE_BEFORE - 1, WAVE_TICKS + 3, scratch);
    Cubic.shift(scratch, signals, fraction, waves, waves.length);
    products(octaves, QRS_TICKS, signals, gram);
  }

  /** Becomes a weighted sum of itself and another. */
  void blend(float keep, Shape other, float take) {
    for (int i = 0; i < octaves.length; i++) {
      octaves[i] = keep * octaves[i] + take * other.octaves[i];
    }
    for (int i = 0; i < waves.length; i++) {
      waves[i] = keep * waves[i] + take * other.waves[i];
    }
    products(octaves, QRS_TICKS, signals, gram);
  }

  float energy(int signal, int band) {
    return gram[(signal * signals + signal) * Bands.COUNT + band];
  }

  float energy(int signal) {
    return energy(signal, 0) + energy(signal, 1) + energy(signal, 2) + energy(signal, 3);
  }

  /** Returns the signal at some ticks from the centre. */
  float wave(int offset, int signal) {
    return waves[(WAVE_BEFORE + offset) * signals + signal];
  }

  /** Returns the amplitude under 12 Hz over that above, which grows with the QRS width. */
  float breadth() {
    float low = 0;
    float high = 1e-6f;
    for (int signal = 0; signal < signals; signal++) {
      float weight = 1 / (float) Math.sqrt(energy(signal) + 1e-3f);
      low += weight * (energy(signal, 2) + energy(signal, 3));
      high += weight * (energy(signal, 0) + energy(signal, 1));
    }
    return (float) Math.sqrt(low / high);
  }

  /** Returns how far the QRS energy lies from the centre, in ticks. */
  float imbalance() {
    float moment = 0;
    float total = 1e-6f;
    for (int tick = 0, at = 0; tick < QRS_TICKS; tick++) {
      for (int signal = 0; signal < signals; signal++, at += Bands.COUNT) {
        float power = octaves[at + 1] * octaves[at + 1] + octaves[at + 2] * octaves[at + 2];
        moment += power * (tick - QRS_BEFORE);
        total += power;
      }
    }
    return moment / total;
  }

  /** Returns the largest deflection of either sign, in ticks from the centre. */
  float peak(float earlierPeak, float[] weightBySignal) {
    int best = 0;
    float bestPower = -1;
    for (int offset = -PEAK_REACH; offset <= PEAK_REACH; offset++) {
      float loyalty = Math.abs(offset - earlierPeak) < 1.5f ? PEAK_LOYALTY : 1;
      float power = loyalty * deflection(offset, weightBySignal);
      if (power > bestPower) {
        bestPower = power;
        best = offset;
      }
    }
    double before = Math.sqrt(deflection(best - 1, weightBySignal));
    double after = Math.sqrt(deflection(best + 1, weightBySignal));
    double top = Math.sqrt(deflection(best, weightBySignal));
    return (float) (best + Parabola.vertex(before, top, after));
  }

  void state(Snapshot snapshot) {
    snapshot.array(octaves);
    snapshot.array(waves);
    products(octaves, QRS_TICKS, signals, gram);
  }

  private float deflection(int offset, float[] weightBySignal) {
    float power = 0;
    for (int signal = 0; signal < signals; signal++) {
      float level = (3 * wave(-QRS_BEFORE, signal) + wave(QRS_BEFORE, signal)) / 4;
      float height = wave(offset, signal) - level;
      power += weightBySignal[signal] * height * height;
    }
    return power;
  }
}
