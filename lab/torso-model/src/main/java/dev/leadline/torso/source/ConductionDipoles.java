package dev.leadline.torso.source;

import dev.leadline.torso.body.Chambers;
import dev.leadline.torso.body.HeartPose;
import dev.leadline.torso.solver.Point;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The QRS of Sanjo et al., Biosensors 14:153: a small dipole steps along the bundle of His, the
 * bundle branches and the Purkinje fibres. Its charges sit on the corners of 2 mm voxels, so steps
 * differ in length, and each is corrected to its part's mean length (their equation 5).
 *
 * <p>The paper draws its paths and gives no current, so both are ours. The current divides where a
 * path forks. Each step is spread over a few milliseconds, or the lattice would show in the wave.
 */
public final class ConductionDipoles {
  private static final double RATE_HZ = 1000;
  private static final double LATTICE_METRES = 0.002;
  private static final double BUNDLE_METRES_PER_SECOND = 1.25;
  private static final double PURKINJE_METRES_PER_SECOND = 3.25;

  /** It only scales the result: lead II of the normal physique spans about 1 mV. */
  private static final double AMPERES = 0.0027;

  /** The left ventricle has about three quarters of the muscle. */
  private static final double LEFT_SHARE = 0.75;

  private static final List<Integer> LEFT_FIBRE_DEGREES = List.of(100, 180, 260);
  private static final List<Integer> RIGHT_FIBRE_DEGREES = List.of(-40, 40);
  private static final double SPREAD_SECONDS = 0.005;
  private static final double MARGIN_SECONDS = 3 * SPREAD_SECONDS;

  private record Step(int from, int to, double seconds, double duration, double amperes) {}

  private final HeartPose pose;
  private final Map<Point, Integer> charges = new LinkedHashMap<>();
  private final List<Step> steps = new ArrayList<>();

  private ConductionDipoles(HeartPose pose) {
    this.pose = pose;
  }

  /** Returns one QRS complex, with a few quiet milliseconds at each end. */
  public static CardiacSource of(HeartPose pose) {
    ConductionDipoles dipoles = new ConductionDipoles(pose);
    double forked = dipoles.walk(Chambers.hisBundle(), MARGIN_SECONDS, BUNDLE_METRES_PER_SECOND, 1);
    dipoles.branch(true, forked, LEFT_SHARE, LEFT_FIBRE_DEGREES);
    dipoles.branch(false, forked, 1 - LEFT_SHARE, RIGHT_FIBRE_DEGREES);
    return dipoles.sampled();
  }

  private void branch(boolean left, double seconds, double share, List<Integer> fibres) {
    double end = walk(Chambers.bundleBranch(left), seconds, BUNDLE_METRES_PER_SECOND, share);
    for (int degrees : fibres) {
      List<Point> fibre = Chambers.purkinjeFibre(left, degrees);
      walk(fibre, end, PURKINJE_METRES_PER_SECOND, share / fibres.size());
    }
  }

  /** Returns when the dipole reaches the end of the course. */
  private double walk(List<Point> course, double start, double metresPerSecond, double share) {
    List<Point> corners = onLattice(course);
    double meanMetres = 0;
    for (int i = 1; i < corners.size(); i++) {
      meanMetres += corners.get(i).distance(corners.get(i - 1)) / (corners.size() - 1);
    }
    double seconds = start;
    for (int i = 1; i < corners.size(); i++) {
      double metres = corners.get(i).distance(corners.get(i - 1));
      double duration = metres / metresPerSecond;
      double amperes = AMPERES * share * meanMetres / metres;
      steps.add(
          new Step(charge(corners.get(i - 1)), charge(corners.get(i)), seconds, duration, amperes));
      seconds += duration;
    }
    return seconds;
  }

  /** Moves on whenever the course has gone a whole voxel along some axis, so it never zigzags. */
  private List<Point> onLattice(List<Point> course) {
    List<Point> corners = new ArrayList<>(List.of(nearestCorner(pose.toBody(course.get(0)))));
    for (int leg = 1; leg < course.size(); leg++) {
      Point from = pose.toBody(course.get(leg - 1));
      Point to = pose.toBody(course.get(leg));
      double looks = Math.ceil(20 * from.distance(to) / LATTICE_METRES);
      for (int look = 1; look <= looks; look++) {
        Point point = from.toward(to, look / looks);
        Point gone = point.minus(corners.get(corners.size() - 1));
        double most =
            Math.max(Math.abs(gone.x()), Math.max(Math.abs(gone.y()), Math.abs(gone.z())));
        if (most >= LATTICE_METRES) {
          corners.add(nearestCorner(point));
        }
      }
    }
    return corners;
  }

  private static Point nearestCorner(Point point) {
    Point in = point.times(1 / LATTICE_METRES);
    return new Point(Math.rint(in.x()), Math.rint(in.y()), Math.rint(in.z())).times(LATTICE_METRES);
  }

  private int charge(Point corner) {
    charges.putIfAbsent(corner, charges.size());
    return charges.getOrDefault(corner, 0);
  }

  private CardiacSource sampled() {
    double end = steps.stream().mapToDouble(step -> step.seconds + step.duration).max().orElse(0);
    float[][] amperes = new float[(int) ((end + MARGIN_SECONDS) * RATE_HZ)][charges.size()];
    for (Step step : steps) {
      for (int sample = 0; sample < amperes.length; sample++) {
        double z = (sample / RATE_HZ - step.seconds - step.duration / 2) / SPREAD_SECONDS;
        double bell = Math.exp(-z * z / 2) / (SPREAD_SECONDS * Math.sqrt(2 * Math.PI));
        float current = (float) (step.amperes * step.duration * bell);
        amperes[sample][step.to] += current;
        amperes[sample][step.from] -= current;
      }
    }
    return new CardiacSource(List.copyOf(charges.keySet()), RATE_HZ, amperes);
  }
}
