package dev.leadline.placement.displacement;

import dev.leadline.ecg.compare.EnsembleAverage;
import java.util.Arrays;

/**
 * The adjustment model of Castaño and Hernández (Sensors 21:4822, Equation 7) for one stretch of a
 * cycle: reference(t) = a · moved(d · t + shift) + c, with t from the R peak.
 *
 * <p>The paper does not say how to fit it. This minimises the squared error: a and c follow exactly
 * from any d and shift, and those two are searched on a grid that narrows about its best point. As
 * in the paper, a cannot be negative, so a wave that has turned over is not restored.
 *
 * @param amplitude a
 * @param duration d
 * @param offsetMicrovolts c
 */
public record SegmentFit(
    double amplitude, double duration, double shiftSeconds, double offsetMicrovolts) {
  static final SegmentFit NONE = new SegmentFit(1, 1, 0, 0);

  private static final double GREATEST_STRETCH = 1.6;
  private static final double GREATEST_SHIFT_SECONDS = 0.08;

  /** A wave that is all but gone is not made up from what is left, which is mostly noise. */
  private static final double GREATEST_AMPLITUDE = 20;

  private static final double STEP_SECONDS = 0.002;
  private static final int FIRST_GRID_STEPS = 16;
  private static final int LATER_GRID_STEPS = 3;
  private static final int NARROWINGS = 12;

  /** Fits the stretch between two times of the reference. */
  public static SegmentFit of(
      EnsembleAverage reference, EnsembleAverage moved, double fromSeconds, double toSeconds) {
    double[] seconds = new double[Math.max(2, (int) ((toSeconds - fromSeconds) / STEP_SECONDS))];
    Arrays.setAll(seconds, i -> fromSeconds + i * STEP_SECONDS);
    Search search = new Search(seconds, Arrays.stream(seconds).map(reference::at).toArray(), moved);
    search.grid(1.0 / FIRST_GRID_STEPS, FIRST_GRID_STEPS);
    for (int round = 1; round <= NARROWINGS; round++) {
      search.grid(Math.pow(0.5, round) / FIRST_GRID_STEPS, LATER_GRID_STEPS);
    }
    return search.best;
  }

  /** Returns the time in the moved cycle that stands for a time in the reference. */
  double source(double seconds) {
    return duration * seconds + shiftSeconds;
  }

  double scaled(double movedMicrovolts) {
    return amplitude * movedMicrovolts + offsetMicrovolts;
  }

  /**
   * Searches stretch and shift, each scaled to run from -1 to 1. The stretch is about the centre of
   * the reference's energy, where it does not also shift the wave.
   */
  private static final class Search {
    private final double[] seconds;
    private final double[] target;
    private final EnsembleAverage moved;
    private final double targetMean;
    private final double pivotSeconds;
    private SegmentFit best = NONE;
    private double mostExplained = Double.NEGATIVE_INFINITY;
    private double bestStretch;
    private double bestShift;

    Search(double[] seconds, double[] target, EnsembleAverage moved) {
      this.seconds = seconds;
      this.target = target;
      this.moved = moved;
      targetMean = Arrays.stream(target).average().orElseThrow();
      double energy = Double.MIN_NORMAL;
      double moment = 0;
      for (int i = 0; i < target.length; i++) {
        energy += Math.pow(target[i] - targetMean, 2);
        moment += Math.pow(target[i] - targetMean, 2) * seconds[i];
      }
      pivotSeconds = moment / energy;
      attempt(0, 0);
    }

    void grid(double step, int steps) {
      double stretch = bestStretch;
      double shift = bestShift;
      for (int i = -steps; i <= steps; i++) {
        for (int j = -steps; j <= steps; j++) {
          attempt(stretch + i * step, shift + j * step);
        }
      }
    }

    private void attempt(double stretch, double shift) {
      if (Math.abs(stretch) > 1 || Math.abs(shift) > 1) {
        return;
      }
      double duration = Math.pow(GREATEST_STRETCH, stretch);
      double shiftSeconds = shift * GREATEST_SHIFT_SECONDS + (1 - duration) * pivotSeconds;
      double sum = 0;
      double squares = 0;
      double products = 0;
      for (int i = 0; i < seconds.length; i++) {
        double value = moved.at(duration * seconds[i] + shiftSeconds);
        sum += value;
        squares += value * value;
        products += value * (target[i] - targetMean);
      }
      double mean = sum / seconds.length;
      double energy = squares - sum * mean;
      double amplitude =
          energy > 0 ? Math.max(0, Math.min(GREATEST_AMPLITUDE, products / energy)) : 0;
      double explained = amplitude * (2 * products - amplitude * energy);
      if (explained > mostExplained) {
        mostExplained = explained;
        bestStretch = stretch;
        bestShift = shift;
        best = new SegmentFit(amplitude, duration, shiftSeconds, targetMean - amplitude * mean);
      }
    }
  }
}
