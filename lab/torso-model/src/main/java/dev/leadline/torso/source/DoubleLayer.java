package dev.leadline.torso.source;

import dev.leadline.torso.body.Mesh;
import dev.leadline.torso.body.Tissue;
import dev.leadline.torso.solver.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A QRS from activation times on the surface of the ventricles. A uniform wavefront inside the
 * muscle is equivalent to a double layer on the part of that surface which it has passed.
 */
public final class DoubleLayer {
  /** The usual step in potential across a wavefront. */
  private static final double VOLTS = 0.04;

  private static final double HALF_THICKNESS_METRES = 0.001;

  /** Each face is cut this many times along each side. */
  private static final int CUTS = 3;

  private static final double RISE_SECONDS = 0.004;

  private final List<Point> points = new ArrayList<>();
  private final List<Patch> patches = new ArrayList<>();

  private record Patch(double seconds, double amperes) {}

  private DoubleLayer() {}

  /** Returns the currents from time 0 until the last node has fired, for a heart of plain torso. */
  public static CardiacSource of(Mesh ventricles, double[] activationSeconds, double rateHz) {
    DoubleLayer layer = new DoubleLayer();
    double inward = -Math.signum(ventricles.signedVolume());
    for (Mesh.Face face : ventricles.faces()) {
      Point area = ventricles.area(face).times(inward / (CUTS * CUTS));
      for (int i = 0; i < CUTS && area.length() > 0; i++) {
        for (int j = 0; j < 2 * (CUTS - i) - 1; j++) {
          double offset = (1 + j % 2) / 3.0;
          double b = (i + offset) / CUTS;
          double c = (Math.floorDiv(j, 2) + offset) / CUTS;
          double a = 1 - b - c;
          List<Point> nodes = ventricles.nodes();
          layer.add(
              nodes
                  .get(face.a())
                  .times(a)
                  .plus(nodes.get(face.b()).times(b))
                  .plus(nodes.get(face.c()).times(c)),
              area,
              a * activationSeconds[face.a()]
                  + b * activationSeconds[face.b()]
                  + c * activationSeconds[face.c()]);
        }
      }
    }
    double end = Arrays.stream(activationSeconds).max().orElse(0) + RISE_SECONDS;
    if (!(end > 0 && end < 1)) {
      throw new IllegalArgumentException("activation must end between 0 and 1,000 ms");
    }
    return layer.sampled((int) (end * rateHz) + 1, rateHz);
  }

  private void add(Point centre, Point area, double seconds) {
    Point half = area.unit().times(HALF_THICKNESS_METRES);
    points.add(centre.plus(half));
    points.add(centre.minus(half));
    double moment = VOLTS * Tissue.TORSO.siemensPerMetre() * area.length();
    patches.add(new Patch(seconds, moment / (2 * HALF_THICKNESS_METRES)));
  }

  private CardiacSource sampled(int samples, double rateHz) {
    float[][] amperes = new float[samples][points.size()];
    for (int sample = 0; sample < samples; sample++) {
      for (int p = 0; p < patches.size(); p++) {
        double risen = 0.5 + (sample / rateHz - patches.get(p).seconds) / RISE_SECONDS;
        amperes[sample][2 * p] = (float) (patches.get(p).amperes * Math.max(0, Math.min(1, risen)));
        amperes[sample][2 * p + 1] = -amperes[sample][2 * p];
      }
    }
    return new CardiacSource(points, rateHz, amperes);
  }
}
