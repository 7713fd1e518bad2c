package dev.leadline.torso.source;

import dev.leadline.torso.solver.Conductor.Current;
import dev.leadline.torso.solver.Point;
import java.util.List;
import java.util.stream.IntStream;

/** Currents at fixed points through time. At each instant they sum to zero. */
public final class CardiacSource {
  private final List<Point> points;
  private final double rateHz;
  private final float[][] amperes;

  /** Takes the currents as [sample][point], and keeps the array. */
  CardiacSource(List<Point> points, double rateHz, float[][] amperes) {
    this.points = List.copyOf(points);
    this.rateHz = rateHz;
    this.amperes = amperes;
  }

  public List<Point> points() {
    return points;
  }

  public double rateHz() {
    return rateHz;
  }

  public int samples() {
    return amperes.length;
  }

  /** Returns the currents of one instant. */
  public List<Current> currents(int sample) {
    return IntStream.range(0, points.size())
        .mapToObj(point -> new Current(points.get(point), amperes[sample][point]))
        .toList();
  }

  /** Returns what a lead records, given its lead field: the volts it sees per ampere at a point. */
  public double[] microvolts(float[] ohmsByPoint) {
    double[] microvolts = new double[amperes.length];
    for (int sample = 0; sample < amperes.length; sample++) {
      float[] currents = amperes[sample];
      double volts = 0;
      for (int point = 0; point < currents.length; point++) {
        volts += (double) currents[point] * ohmsByPoint[point];
      }
      microvolts[sample] = volts * 1e6;
    }
    return microvolts;
  }
}
