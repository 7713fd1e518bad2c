package dev.leadline.torso.solver;

import dev.leadline.torso.solver.Conductor.Current;
import java.util.Arrays;
import java.util.List;

/** The potential that some currents raise throughout a conductor. Only differences have meaning. */
public final class Potential {
  /** A solve ends when the residual's norm is under this share of the currents' norm. */
  public static final double TOLERANCE = 1e-6;

  final double[][][] volts;
  double relativeResidual = 1;
  int iterations;
  private final Conductor conductor;
  private final GridLevel level;
  private final float[][][] amperes;
  private final double norm;

  Potential(Conductor conductor, List<Current> currents) {
    this.conductor = conductor;
    level = conductor.finest();
    volts = new double[2][level.ny + 2][level.cells];
    float[] none = new float[level.cells];
    amperes = new float[2][level.ny + 2][];
    for (float[][] planes : amperes) {
      Arrays.fill(planes, none);
    }
    double[] squares = {0};
    for (Current current : currents) {
      conductor.spread(
          current.at(),
          (colour, plane, cell, share) -> {
            if (amperes[colour][plane] == none) {
              amperes[colour][plane] = none.clone();
            }
            double before = amperes[colour][plane][cell];
            double after = before + share * current.amperes();
            amperes[colour][plane][cell] = (float) after;
            squares[0] += after * after - before * before;
          });
    }
    norm = Math.sqrt(Math.max(0, squares[0]));
  }

  /** Returns the potential at a point in the body or on its skin. */
  public double voltsAt(Point point) {
    double[] sum = {0};
    conductor.spread(
        point, (colour, plane, cell, share) -> sum[0] += share * volts[colour][plane][cell]);
    return sum[0];
  }

  /** Returns the true residual, found in double precision, over the currents' norm. */
  public double relativeResidual() {
    return relativeResidual;
  }

  public int iterations() {
    return iterations;
  }

  double currentNorm() {
    return norm;
  }

  /**
   * Moves each node of one colour in a plane by {@code omega} times the step that would balance its
   * currents, and returns the sum of squares of the imbalances, which it leaves in {@code out}.
   */
  double relax(int colour, int plane, double omega, float[] out) {
    GridLevel.Links g = level.links[colour][plane];
    int half = GridLevel.halfOf(colour, plane);
    int beside = level.besideOffset(half);
    int nextRow = level.nextRowOffset(half);
    int lastRow = level.lastRowOffset(half);
    double[] own = volts[colour][plane];
    double[] here = volts[1 - colour][plane];
    double[] next = volts[1 - colour][plane + 1];
    double[] last = volts[1 - colour][plane - 1];
    float[] source = amperes[colour][plane];
    float[] inverse = level.inverseDiagonal[colour][plane];
    double squares = 0;
    for (int i = level.from[plane], end = level.to[plane]; i < end; i++) {
      if (inverse[i] > 0) {
        double v = own[i];
        double imbalance =
            (source[i] + g.same()[i] * (here[i] - v) + g.beside()[i] * (here[i + beside] - v))
                + (g.nextRow()[i] * (here[i + nextRow] - v)
                    + g.lastRow()[i] * (here[i + lastRow] - v))
                + (g.nextPlane()[i] * (next[i] - v) + g.lastPlane()[i] * (last[i] - v));
        own[i] = v + omega * inverse[i] * imbalance;
        out[i] = (float) imbalance;
        squares += imbalance * imbalance;
      }
    }
    return squares;
  }
}
