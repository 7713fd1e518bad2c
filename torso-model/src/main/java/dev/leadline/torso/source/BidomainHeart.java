package dev.leadline.torso.source;

import dev.leadline.torso.body.Chambers;
import dev.leadline.torso.body.HeartPose;
import dev.leadline.torso.body.HeartRegion;
import dev.leadline.torso.solver.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The bidomain FitzHugh-Nagumo heart of Castaño and Hernández, Sensors 21:4822. Nothing stimulates
 * it: the sinoatrial node oscillates, and the rest follows.
 *
 * <p>Table 1 has equal conductivities inside and outside the cells, so within the muscle the two
 * domains reduce exactly to one equation for the membrane potential. Its intracellular currents
 * then drive the extracellular potential of heart and torso together. Left out is the return effect
 * of the torso on the outermost cells.
 *
 * <p>The constants below are the departures from Table 1.
 */
public final class BidomainHeart {
  /** As published, excitation crosses our heart too quickly, so time runs slower. */
  private static final double SLOWING = 1.7;

  /** This keeps the node at its published rate all the same. */
  private static final double SINUS_E_SCALE = SLOWING;

  /** These end the T wave before the next P wave. */
  private static final double VENTRICLE_E_SCALE = 1.25;

  private static final double FIBRE_E_SCALE = 1.5;

  /** The outer wall and the apex recover a little sooner, which keeps the T wave upright. */
  private static final double E_RISE_THROUGH_WALL = 0.15;

  private static final double E_RISE_TO_APEX_PER_METRE = 1.5;

  /**
   * The ventricles' two conductivities sum to 16 mS/m, and Table 2's heart has 50. Scaling all of
   * them and the capacitance by this ratio changes only the size of the currents.
   */
  private static final float CURRENT_SCALE = 50f / 16;

  private static final double FARADS_PER_CUBIC_METRE = 1;
  private static final double RATE_HZ = 500;
  private static final int STEPS_PER_SAMPLE = 10;
  private static final double LEAD_IN_SECONDS = 0.1;
  private static final double LONGEST_CYCLE_SECONDS = 3;

  /** When a region's first and last cells fired, from the sinoatrial node's upstroke. */
  public record Activation(
      HeartRegion region, double firstSeconds, double lastSeconds, double shareFired) {}

  /** One cycle, beginning 0.1 s before the sinoatrial node fires, and each region's part in it. */
  public record Cycle(Source source, List<Activation> activations) {
    /** Returns the source's samples during which a region fires. */
    public IntStream samplesOf(HeartRegion region) {
      Activation span =
          activations.stream().filter(each -> each.region == region).findFirst().orElseThrow();
      return IntStream.rangeClosed(
          (int) ((LEAD_IN_SECONDS + span.firstSeconds) * RATE_HZ),
          (int) ((LEAD_IN_SECONDS + span.lastSeconds) * RATE_HZ));
    }
  }

  private final List<Point> points;
  private final float[] volts;
  private final List<Excitation> regions;
  private final List<Coupling> couplings;
  private boolean sinusIsUp;

  /** Starts from Table 1's initial values and runs until the node first fires. */
  public BidomainHeart(HeartPose pose) {
    Myocardium muscle = new Myocardium();
    points = muscle.cells.stream().map(cell -> pose.toBody(cell.point())).toList();
    volts = new float[points.size()];
    double stepSeconds = 1 / (RATE_HZ * STEPS_PER_SAMPLE * SLOWING);
    double[] eScale = muscle.cells.stream().mapToDouble(BidomainHeart::eScale).toArray();
    regions =
        Arrays.stream(HeartRegion.values())
            .map(region -> new Excitation(region, muscle, volts, eScale, stepSeconds))
            .toList();
    double metres = Myocardium.CELL_METRES * pose.scale();
    double farads = FARADS_PER_CUBIC_METRE * metres * metres * metres;
    // The few fast junctions take short steps, apart from the many slow ones.
    double fast = Membrane.of(HeartRegion.BUNDLE_BRANCHES).siemensPerMetre();
    couplings =
        muscle.junctions.stream()
            .collect(Collectors.partitioningBy(junction -> junction.siemensPerMetre() > fast))
            .values()
            .stream()
            .map(junctions -> new Coupling(junctions, metres, stepSeconds / farads))
            .toList();
    for (int sample = 0; !advance(); sample++) {
      requireBeating(sample);
    }
  }

  /** Runs until the node fires again. */
  public Cycle beat() {
    regions.forEach(Excitation::forget);
    List<float[]> amperes = new ArrayList<>();
    do {
      requireBeating(amperes.size());
      regions.forEach(region -> region.watch(amperes.size() / RATE_HZ));
      float[] now = new float[volts.length];
      couplings.forEach(coupling -> coupling.addCurrents(volts, CURRENT_SCALE, now));
      amperes.add(now);
    } while (!advance());
    Collections.rotate(amperes, (int) (LEAD_IN_SECONDS * RATE_HZ));
    return new Cycle(
        new Source(points, RATE_HZ, amperes.toArray(float[][]::new)),
        regions.stream().map(Excitation::activation).toList());
  }

  /** Moves on by one sample, and returns whether the node has just fired. */
  private boolean advance() {
    for (int step = 0; step < STEPS_PER_SAMPLE; step++) {
      couplings.forEach(coupling -> coupling.spread(volts));
      regions.forEach(Excitation::step);
    }
    boolean wasUp = sinusIsUp;
    sinusIsUp = regions.get(0).meanVolts() > Excitation.FIRING_VOLTS;
    return sinusIsUp && !wasUp;
  }

  private static void requireBeating(int samples) {
    if (samples > LONGEST_CYCLE_SECONDS * RATE_HZ) {
      throw new IllegalStateException("the sinoatrial node has stopped");
    }
  }

  private static double eScale(Myocardium.Cell cell) {
    return switch (cell.region()) {
      case SINOATRIAL_NODE -> SINUS_E_SCALE;
      case HIS_BUNDLE, BUNDLE_BRANCHES, PURKINJE_FIBRES -> FIBRE_E_SCALE;
      case VENTRICLES ->
          VENTRICLE_E_SCALE
              + E_RISE_THROUGH_WALL * (Chambers.wallDepth(cell.point()) - 0.5)
              + E_RISE_TO_APEX_PER_METRE * (cell.point().z() - 2 * Chambers.CENTRE.z());
      default -> 1;
    };
  }
}
