package dev.leadline.torso.source;

import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.body.Chambers.HeartRegion;
import dev.leadline.torso.body.HeartPose;
import dev.leadline.torso.solver.Point;
import dev.leadline.torso.source.Excitation.Membrane;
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
 * <p>Heart and body act on each other. The cells' currents raise a potential throughout the body;
 * at the heart's walls that is also the potential outside the cells; and that in turn steers the
 * currents which charge their membranes.
 *
 * <p>The constants below and {@link Recovery} are the departures from Table 1.
 */
public final class BidomainHeart {
  /** As published, excitation crosses our heart too quickly, so time runs slower. */
  static final double SLOWING = 2;

  /**
   * The ventricles' two conductivities sum to 16 mS/m, and Table 2's heart has 50. Scaling all of
   * them and the capacitance by this ratio changes only the size of the currents.
   */
  private static final float CURRENT_SCALE = 50f / 16;

  private static final double FARADS_PER_CUBIC_METRE = 1;
  private static final double RATE_HZ = 500;
  private static final int STEPS_PER_SAMPLE = 15;
  private static final int STEPS_PER_SWEEP = 3;
  private static final double ROUNDING_MARGIN = 1.001;
  private static final double LEAD_IN_SECONDS = 0.1;
  private static final double LONGEST_CYCLE_SECONDS = 3;

  /** When a region's first and last cells fired, from the sinoatrial node's upstroke. */
  public record Activation(
      HeartRegion region, double firstSeconds, double lastSeconds, double shareFired) {}

  /** One cycle, beginning 0.1 s before the sinoatrial node fires, and each region's part in it. */
  public record Cycle(CardiacSource source, List<Activation> activations) {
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
  private final List<CellCoupling> couplings;
  private final Interstitium outside;
  private final SurroundingBody surroundings;
  private boolean sinusIsUp;

  /** Starts from Table 1's initial values and runs until the node first fires. */
  public BidomainHeart(HeartPose pose, Anatomy body) {
    Myocardium muscle = new Myocardium();
    points = muscle.cells.stream().map(cell -> pose.toBody(cell.point())).toList();
    volts = new float[points.size()];
    double stepSeconds = 1 / (RATE_HZ * STEPS_PER_SAMPLE * SLOWING);
    regions =
        Arrays.stream(HeartRegion.values())
            .map(region -> new Excitation(region, muscle, volts, stepSeconds * SLOWING, SLOWING))
            .toList();
    double metres = Myocardium.CELL_METRES * pose.scale();
    double farads = FARADS_PER_CUBIC_METRE * metres * metres * metres;
    // The few fast junctions take short steps, apart from the many slow ones.
    double slow = Membrane.of(HeartRegion.VENTRICLES).siemensPerMetre();
    couplings =
        muscle.junctions.stream()
            .collect(
                Collectors.partitioningBy(
                    junction -> junction.siemensPerMetre() > slow * ROUNDING_MARGIN))
            .values()
            .stream()
            .map(junctions -> new CellCoupling(junctions, metres, stepSeconds / farads))
            .toList();
    outside = new Interstitium(muscle);
    int[] atWalls = IntStream.range(0, volts.length).filter(outside::isAtWall).toArray();
    surroundings = new SurroundingBody(body, points, atWalls);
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
      amperes.add(currents());
    } while (!advance());
    Collections.rotate(amperes, (int) (LEAD_IN_SECONDS * RATE_HZ));
    return new Cycle(
        new CardiacSource(points, RATE_HZ, amperes.toArray(float[][]::new)),
        regions.stream().map(Excitation::activation).toList());
  }

  private float[] currents() {
    float[] amperes = new float[volts.length];
    couplings.forEach(coupling -> coupling.addCurrents(volts, CURRENT_SCALE, amperes));
    return amperes;
  }

  /** Moves on by one sample, and returns whether the node has just fired. */
  private boolean advance() {
    if (surroundings.isStale(volts)) {
      surroundings.solve(volts, currents());
    }
    for (int step = 0; step < STEPS_PER_SAMPLE; step++) {
      if (step % STEPS_PER_SWEEP == 0) {
        outside.settle(volts, surroundings.volts);
        couplings.forEach(coupling -> coupling.surround(outside.volts));
      }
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
}
