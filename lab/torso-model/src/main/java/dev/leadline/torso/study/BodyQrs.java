package dev.leadline.torso.study;

import dev.leadline.torso.ForwardModel;
import dev.leadline.torso.body.Chambers;
import dev.leadline.torso.body.HeartPose;
import dev.leadline.torso.body.Physique;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.body.Torso;
import dev.leadline.torso.solver.Point;
import dev.leadline.torso.source.CardiacSource;
import dev.leadline.torso.source.ConductionDipoles;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;

/** One body's QRS at some sites, and how the heart lies as seen from each. */
final class BodyQrs {
  private static final double HEART_PITCH_METRES = 0.002;
  private static final List<Point> MUSCLE = Chambers.lattice(HEART_PITCH_METRES);

  private final List<Site.OnTrunk> sites;
  private final List<Point> electrodes;
  private final List<double[]> microvolts;
  private final CardiacSource source;
  private final Point top;
  private final Point bottom;

  BodyQrs(
      Physique physique, List<Site.OnTrunk> sites, ForwardModel model, DoubleConsumer progress) {
    this.sites = sites;
    Torso torso = new Torso(physique);
    HeartPose pose = new HeartPose(physique);
    source = ConductionDipoles.of(pose);
    electrodes = sites.stream().map(site -> site.on(torso)).toList();
    microvolts = model.microvolts(torso, source, electrodes, progress);
    List<Point> muscle = MUSCLE.stream().map(pose::toBody).toList();
    top = Collections.max(muscle, Comparator.comparingDouble(Point::z));
    bottom = Collections.min(muscle, Comparator.comparingDouble(Point::z));
  }

  double[] millivolts(Site.OnTrunk upper, Site.OnTrunk lower) {
    double[] lead = microvolts.get(sites.indexOf(lower)).clone();
    double[] negative = microvolts.get(sites.indexOf(upper));
    for (int i = 0; i < lead.length; i++) {
      lead[i] = (lead[i] - negative[i]) / 1000;
    }
    return lead;
  }

  /** Returns the mean distance to the conduction paths. */
  double distanceMetres(Site.OnTrunk site) {
    Point electrode = electrodes.get(sites.indexOf(site));
    return source.points().stream().mapToDouble(electrode::distance).average().orElseThrow();
  }

  /** Returns the paper's "solid angle": the plane angle between the heart's top and bottom. */
  double angleRadians(Site.OnTrunk site) {
    Point electrode = electrodes.get(sites.indexOf(site));
    return Math.acos(top.minus(electrode).unit().dot(bottom.minus(electrode).unit()));
  }
}
