package dev.leadline.torso;

import dev.leadline.torso.body.Chambers;
import dev.leadline.torso.body.Chambers.HeartRegion;
import dev.leadline.torso.body.HeartPose;
import dev.leadline.torso.body.Physique;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.body.Torso;
import dev.leadline.torso.solver.Conductor;
import dev.leadline.torso.solver.Conductor.Current;
import dev.leadline.torso.solver.Multigrid;
import dev.leadline.torso.solver.Point;
import dev.leadline.torso.solver.Potential;
import dev.leadline.torso.solver.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How the whole skin sees a heart vector that is spread evenly through the ventricles. It takes
 * three solves on a coarse grid, after which any site is cheap, so it suits live simulation.
 */
public final class LeadVectors {
  private static final double VOXEL_METRES = 0.008;
  private static final double DIPOLE_PITCH_METRES = 0.006;

  private final Torso torso;
  private final List<Potential> byAxis;
  private final Point centralTerminal;
  private final double scale;

  public LeadVectors(Physique physique) {
    torso = new Torso(physique);
    Solver solver = new Multigrid(new Conductor(torso, VOXEL_METRES), 1);
    List<Point> muscle = ventricles(new HeartPose(physique));
    byAxis =
        Stream.of(Point.FORWARD, Point.LEFT, Point.UP)
            .map(axis -> axis.times(VOXEL_METRES / 2))
            .map(half -> solver.solve(dipoles(muscle, half)))
            .toList();
    Point right = raw(Site.parse("RA"));
    Point left = raw(Site.parse("LA"));
    Point leg = raw(Site.parse("LL"));
    centralTerminal = right.plus(left).plus(leg).times(1.0 / 3);
    scale = 1 / leg.minus(right).length();
  }

  /**
   * Returns the vector whose product with the heart's is the potential at a site, against Wilson's
   * central terminal. Lead II has length 1.
   */
  public Point at(Site site) {
    return raw(site).minus(centralTerminal).times(scale);
  }

  private Point raw(Site site) {
    Point skin = site.on(torso);
    return new Point(
        byAxis.get(0).voltsAt(skin), byAxis.get(1).voltsAt(skin), byAxis.get(2).voltsAt(skin));
  }

  private static List<Current> dipoles(List<Point> centres, Point half) {
    return centres.stream()
        .flatMap(centre -> Current.between(centre.plus(half), centre.minus(half)).stream())
        .toList();
  }

  private static List<Point> ventricles(HeartPose pose) {
    List<Point> points = new ArrayList<>();
    for (Point point : Chambers.lattice(DIPOLE_PITCH_METRES)) {
      if (Chambers.regionAt(point) == HeartRegion.VENTRICLES) {
        points.add(pose.toBody(point));
      }
    }
    return points;
  }
}
