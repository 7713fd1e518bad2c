package dev.leadline.ecg.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Dynamic time warping: the least total cost of pairing two series, in order and end to end.
 *
 * <p>Castaño and Hernández (Sensors 21:4822) sum squared differences. Sanjo et al. (Biosensors
 * 14:153) sum absolute ones, of raw series to compare size and of min-max scaled series to compare
 * shape. Neither limits the warp, so neither does this.
 */
public record Dtw(Cost cost, Scaling scaling) {
  public static final Dtw SQUARED = new Dtw(Cost.SQUARED, Scaling.RAW);
  public static final Dtw ABSOLUTE = new Dtw(Cost.ABSOLUTE, Scaling.RAW);
  public static final Dtw NORMALISED = new Dtw(Cost.ABSOLUTE, Scaling.MIN_MAX);

  /** The most pairs of samples that are compared; a path over this many needs 128 MB. */
  private static final long MAX_CELLS = 16_000_000;

  /** What pairing two samples costs, given their difference. */
  public enum Cost {
    SQUARED,
    ABSOLUTE
  }

  /** MIN_MAX maps each series onto 0 to 1 first, and a constant one onto 0. */
  public enum Scaling {
    RAW,
    MIN_MAX
  }

  /** One pairing, by position in each series. */
  public record Step(int reference, int other) {}

  /**
   * The best pairing.
   *
   * @param distance the sum of the costs along the path
   * @param path from the two first samples to the two last
   */
  public record Warp(double distance, List<Step> path) {}

  /**
   * Returns the distance alone, in memory for two rows.
   *
   * @throws IllegalArgumentException if a series is empty, not finite or too long
   */
  public double distance(double[] reference, double[] other) {
    double[][] rows = accumulate(reference, other, 2);
    return rows[(reference.length - 1) % 2][other.length - 1];
  }

  /**
   * Returns the distance with its path. Of equally good steps the diagonal is taken.
   *
   * @throws IllegalArgumentException if a series is empty, not finite or too long
   */
  public Warp warp(double[] reference, double[] other) {
    double[][] total = accumulate(reference, other, reference.length);
    int row = reference.length - 1;
    int column = other.length - 1;
    double distance = total[row][column];
    List<Step> path = new ArrayList<>(List.of(new Step(row, column)));
    while (row > 0 || column > 0) {
      double up = row > 0 ? total[row - 1][column] : Double.POSITIVE_INFINITY;
      double left = column > 0 ? total[row][column - 1] : Double.POSITIVE_INFINITY;
      if (row > 0 && column > 0 && total[row - 1][column - 1] <= Math.min(up, left)) {
        row--;
        column--;
      } else if (column == 0 || (row > 0 && up <= left)) {
        row--;
      } else {
        column--;
      }
      path.add(new Step(row, column));
    }
    Collections.reverse(path);
    return new Warp(distance, List.copyOf(path));
  }

  private double[][] accumulate(double[] reference, double[] other, int rowsKept) {
    if ((long) reference.length * other.length > MAX_CELLS) {
      throw new IllegalArgumentException(
          "series of %d and %d samples are too long to warp; compare single beats"
              .formatted(reference.length, other.length));
    }
    double[] first = scaled(reference);
    double[] second = scaled(other);
    double[][] total = new double[rowsKept][second.length];
    for (int row = 0; row < first.length; row++) {
      double[] here = total[row % rowsKept];
      double[] above = total[Math.floorMod(row - 1, rowsKept)];
      here[0] = costOf(first[row] - second[0]) + (row == 0 ? 0 : above[0]);
      for (int column = 1; column < second.length; column++) {
        double best = here[column - 1];
        if (row > 0) {
          best = Math.min(best, Math.min(above[column], above[column - 1]));
        }
        here[column] = costOf(first[row] - second[column]) + best;
      }
    }
    return total;
  }

  private double costOf(double difference) {
    return cost == Cost.SQUARED ? difference * difference : Math.abs(difference);
  }

  private double[] scaled(double[] series) {
    if (series.length == 0 || !Arrays.stream(series).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a series to warp must have samples, all of them finite");
    }
    if (scaling == Scaling.RAW) {
      return series;
    }
    double min = Arrays.stream(series).min().orElseThrow();
    double range = Arrays.stream(series).max().orElseThrow() - min;
    return Arrays.stream(series).map(value -> range == 0 ? 0 : (value - min) / range).toArray();
  }
}
