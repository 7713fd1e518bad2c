package dev.leadline.ecg.qrs;

import dev.leadline.ecg.filter.Parabola;
import java.util.Arrays;

/**
 * Compares the signal round one moment with templates, weighing bands and signals by the inverse of
 * their noise covariance there. That is the matched filter for coloured, correlated noise: a noisy
 * lead or band drops out, and leads that repeat each other count once.
 *
 * <p>The noise is the running background, raised where both flanks of the moment are louder, plus a
 * share of the beat's own power, since no two beats are quite alike.
 */
final class Whitener {
  /** Templates slide this far either way. */
  static final int REACH = 5;

  /** The ticks that are loaded, before and after the moment. */
  static final int BEFORE = 40;

  static final int AFTER = 28;

  private static final int FLANK_FROM = 12;
  private static final int SPAN = Shape.QRS_TICKS + 2 * REACH;
  private static final int SPAN_START = BEFORE - Shape.QRS_BEFORE - REACH;

  /** Trusting a covariance from one second of signal in full would amplify its errors. */
  private static final float CROSS_TRUST = 0.9f;

  /** The octaves from {@code BEFORE} ticks before the moment. */
  final float[] rows;

  /** By cell: the noise power alone, and the weight if signals are taken as independent. */
  final float[] noisePower;

  final float[] weight;

  /** By band, from the last {@link #align}: the template's energy, the signal's, their product. */
  final float[] templateEnergy = new float[Bands.COUNT];

  final float[] signalEnergy = new float[Bands.COUNT];
  final float[] product = new float[Bands.COUNT];

  /** From the last {@link #align}: the best shift in ticks, and the fit there. */
  float lag;

  float correlation;
  float gain;

  private final int signals;
  private final int cells;
  private final float[] inverse;
  private final float[] whitened;
  private final float[] byLag = new float[2 * REACH + 1];
  private final float[] sums = new float[3 * Bands.COUNT];
  private final double[] matrix;

  Whitener(int signals) {
    this.signals = signals;
    cells = signals * Bands.COUNT;
    rows = new float[(BEFORE + AFTER + 1) * cells];
    noisePower = new float[cells];
    weight = new float[cells];
    inverse = new float[signals * cells];
    whitened = new float[SPAN * cells];
    matrix = new double[signals * signals];
  }

  /** Loads a moment. {@code tolerance} is the share of the usual beat's power added as noise. */
  void load(Bands bands, BandNoise noise, long tick, Template usual, float tolerance) {
    bands.copyOctaves(tick - BEFORE, BEFORE + AFTER + 1, rows);
    for (int signal = 0; signal < signals; signal++) {
      weigh(signal, noise, usual, tolerance);
    }
    for (int band = 0; band < Bands.COUNT; band++) {
      invert(noise, band);
    }
    whiten();
  }

  /** Finds the shift round another at which a shape fits best, and leaves the fit in the fields. */
  void align(Shape shape, int around, int reach) {
    int groups = Shape.QRS_TICKS * signals;
    int middle = REACH + around;
    int best = middle;
    for (int shift = middle - reach; shift <= middle + reach; shift++) {
      Shape.dotByBand(shape.octaves, 0, whitened, shift * cells, Bands.COUNT, groups, sums, 0);
      byLag[shift] = total(sums);
      if (shift == middle - reach || byLag[shift] > byLag[best]) {
        best = shift;
        System.arraycopy(sums, 0, product, 0, Bands.COUNT);
      }
    }
    float top = byLag[best];
    lag = best - REACH;
    if (Math.abs(best - middle) < reach) {
      float offset = (float) Parabola.vertex(byLag[best - 1], top, byLag[best + 1]);
      top += offset * (byLag[best + 1] - byLag[best - 1]) / 4;
      lag += offset;
    }
    Shape.dotByBand(shape.gram, 0, inverse, 0, Bands.COUNT, signals * signals, templateEnergy, 0);
    measure(best - REACH);
    float energy = total(templateEnergy) + 1e-6f;
    gain = top / energy;
    correlation = top / (float) Math.sqrt(energy * (Math.abs(total(signalEnergy)) + 1e-6f));
  }

  /** Fills {@link #signalEnergy} for the QRS window at a shift. */
  void measure(int shift) {
    int from = (REACH + shift) * cells;
    int groups = Shape.QRS_TICKS * signals;
    Shape.dotByBand(
        rows, SPAN_START * cells + from, whitened, from, Bands.COUNT, groups, signalEnergy, 0);
  }

  /** Returns the energy that noise alone would put in the QRS window. */
  float noiseEnergy() {
    float sum = 0;
    for (int cell = 0; cell < cells; cell++) {
      sum += noisePower[cell] * weight[cell];
    }
    return sum * Shape.QRS_TICKS;
  }

  /** Returns the place in {@link #rows} of a signal's first band, some ticks from the moment. */
  int place(int offset, int signal) {
    return (BEFORE + offset) * cells + signal * Bands.COUNT;
  }

  static float total(float[] byBand) {
    return (byBand[0] + byBand[1]) + (byBand[2] + byBand[3]);
  }

  private void weigh(int signal, BandNoise noise, Template usual, float tolerance) {
    int early = place(-BEFORE, signal);
    int late = place(FLANK_FROM, signal);
    int own = place(-Shape.QRS_BEFORE, signal);
    int earlyTicks = BEFORE - FLANK_FROM;
    int lateTicks = AFTER - FLANK_FROM + 1;
    Shape.dotByBand(rows, early, rows, early, cells, earlyTicks, sums, Bands.COUNT);
    Shape.dotByBand(rows, late, rows, late, cells, lateTicks, sums, 2 * Bands.COUNT);
    if (usual.beats == 0) {
      Shape.dotByBand(rows, own, rows, own, cells, Shape.QRS_TICKS, sums, 0);
    } else {
      int diagonal = (signal * signals + signal) * Bands.COUNT;
      System.arraycopy(usual.shape.gram, diagonal, sums, 0, Bands.COUNT);
    }
    float evenShare = total(sums) / (2 * Bands.COUNT);
    for (int band = 0; band < Bands.COUNT; band++) {
      float flank =
          Math.min(sums[Bands.COUNT + band] / earlyTicks, sums[2 * Bands.COUNT + band] / lateTicks);
      float power = Math.max(noise.power(signal, band), (noise.power(signal, band) + flank) / 2);
      float slack = tolerance * (sums[band] / 2 + evenShare) / Shape.QRS_TICKS;
      noisePower[signal * Bands.COUNT + band] = power;
      weight[signal * Bands.COUNT + band] = noise.isDead(signal) ? 0 : 1 / (power + slack);
    }
  }

  /** Gauss-Jordan elimination in place, which needs no pivoting on a positive definite matrix. */
  private void invert(BandNoise noise, int band) {
    for (int one = 0; one < signals; one++) {
      float own = weight[one * Bands.COUNT + band];
      for (int other = 0; other < signals; other++) {
        boolean live = own > 0 && weight[other * Bands.COUNT + band] > 0;
        matrix[one * signals + other] = live ? CROSS_TRUST * noise.between(one, other, band) : 0;
      }
      matrix[one * signals + one] = own > 0 ? 1 / own : 1e18;
    }
    for (int pivot = 0; pivot < signals; pivot++) {
      double scale = 1 / matrix[pivot * signals + pivot];
      matrix[pivot * signals + pivot] = 1;
      for (int column = 0; column < signals; column++) {
        matrix[pivot * signals + column] *= scale;
      }
      for (int row = 0; row < signals; row++) {
        if (row != pivot) {
          double factor = matrix[row * signals + pivot];
          matrix[row * signals + pivot] = 0;
          for (int column = 0; column < signals; column++) {
            matrix[row * signals + column] -= factor * matrix[pivot * signals + column];
          }
        }
      }
    }
    for (int at = 0; at < matrix.length; at++) {
      inverse[at * Bands.COUNT + band] = (float) matrix[at];
    }
  }

  private void whiten() {
    Arrays.fill(whitened, 0);
    for (int one = 0; one < signals; one++) {
      for (int other = 0; other < signals; other++) {
        int at = (one * signals + other) * Bands.COUNT;
        float by0 = inverse[at];
        float by1 = inverse[at + 1];
        float by2 = inverse[at + 2];
        float by3 = inverse[at + 3];
        int from = SPAN_START * cells + other * Bands.COUNT;
        for (int to = one * Bands.COUNT; to < whitened.length; to += cells, from += cells) {
          whitened[to] += by0 * rows[from];
          whitened[to + 1] += by1 * rows[from + 1];
          whitened[to + 2] += by2 * rows[from + 2];
          whitened[to + 3] += by3 * rows[from + 3];
        }
      }
    }
  }
}
