package dev.leadline.torso.verify;

import dev.leadline.torso.solver.Conductor;
import dev.leadline.torso.solver.Conductor.Current;
import dev.leadline.torso.solver.Conductor.Medium;
import dev.leadline.torso.solver.Multigrid;
import dev.leadline.torso.solver.Point;
import dev.leadline.torso.solver.Potential;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.StatUtils;

/** Concentric shells with an oblique dipole off centre, whose surface potential is a series. */
public final class Sphere implements Medium {
  private static final double RADIUS_METRES = 0.1;

  public static final Sphere HOMOGENEOUS = new Sphere(List.of(new Shell(RADIUS_METRES, 0.2)));

  /** Blood, then lung, then muscle. */
  public static final Sphere LAYERED =
      new Sphere(
          List.of(new Shell(0.06, 0.7), new Shell(0.08, 0.04), new Shell(RADIUS_METRES, 0.2)));

  private static final Point DIPOLE_AT = new Point(0.021, -0.013, 0.017);
  private static final List<Point> MOMENT_BY_AXIS =
      List.of(Point.FORWARD.times(0.3), Point.LEFT.times(0.8), Point.UP.times(-0.5));
  private static final double POINT_DIPOLE_METRES = 1e-5;
  private static final int TERMS = 60;
  private static final int PROBES = 300;
  private static final double GOLDEN_ANGLE_RADIANS = Math.PI * (3 - Math.sqrt(5));

  private record Shell(double outerMetres, double siemensPerMetre) {}

  private final List<Shell> shells;

  private Sphere(List<Shell> shells) {
    this.shells = shells;
  }

  /** Returns the RMS error of the surface potential over its RMS, both about their means. */
  public double errorPercent(double voxelMetres) {
    Conductor conductor = new Conductor(this, voxelMetres);
    int cores = Runtime.getRuntime().availableProcessors();
    Potential found = new Multigrid(conductor, cores).solve(dipole(voxelMetres));
    List<Current> exactDipole = dipole(POINT_DIPOLE_METRES);
    double[] exact = new double[PROBES];
    Arrays.setAll(exact, i -> exactDipole.stream().mapToDouble(c -> volts(c, probe(i))).sum());
    double[] errors = new double[PROBES];
    Arrays.setAll(errors, i -> found.voltsAt(probe(i)) - exact[i]);
    return 100 * Math.sqrt(StatUtils.variance(errors) / StatUtils.variance(exact));
  }

  @Override
  public Point low() {
    return high().times(-1);
  }

  @Override
  public Point high() {
    return new Point(RADIUS_METRES, RADIUS_METRES, RADIUS_METRES);
  }

  @Override
  public double siemensPerMetre(double x, double y, double z) {
    for (Shell shell : shells) {
      if (x * x + y * y + z * z < shell.outerMetres * shell.outerMetres) {
        return shell.siemensPerMetre;
      }
    }
    return 0;
  }

  private static List<Current> dipole(double metres) {
    List<Current> currents = new ArrayList<>();
    for (Point moment : MOMENT_BY_AXIS) {
      Point half = moment.unit().times(metres / 2);
      currents.add(new Current(DIPOLE_AT.plus(half), moment.length() / metres));
      currents.add(new Current(DIPOLE_AT.minus(half), -moment.length() / metres));
    }
    return currents;
  }

  private static Point probe(int index) {
    double z = 1 - (2.0 * index + 1) / PROBES;
    double ring = Math.sqrt(1 - z * z);
    double angle = index * GOLDEN_ANGLE_RADIANS;
    return new Point(ring * Math.cos(angle), ring * Math.sin(angle), z).times(RADIUS_METRES);
  }

  /** Sums the Legendre series of one current in the core. */
  private double volts(Current current, Point surface) {
    Shell core = shells.get(0);
    double cos = current.at().unit().dot(surface.unit());
    double before = 1;
    double legendre = cos;
    double sum = 0;
    for (int n = 1; n <= TERMS; n++) {
      sum += Math.pow(current.at().length() / core.outerMetres, n) * legendre / fallingPart(n);
      double next = ((2 * n + 1) * cos * legendre - n * before) / (n + 1);
      before = legendre;
      legendre = next;
    }
    return current.amperes() * sum / (4 * Math.PI * core.siemensPerMetre * core.outerMetres);
  }

  /** Carries a mode of 1 V on the insulated surface in to the core's edge, and splits it there. */
  private double fallingPart(int n) {
    double volts = 1;
    double flux = 0;
    for (int s = shells.size() - 1; ; s--) {
      Shell shell = shells.get(s);
      double falling = (n * volts - flux / shell.siemensPerMetre) / (2 * n + 1);
      if (s == 0) {
        return falling;
      }
      double ratio = shells.get(s - 1).outerMetres / shell.outerMetres;
      double rising = (volts - falling) * Math.pow(ratio, n);
      falling /= Math.pow(ratio, n + 1);
      volts = rising + falling;
      flux = shell.siemensPerMetre * (n * rising - (n + 1) * falling);
    }
  }
}
