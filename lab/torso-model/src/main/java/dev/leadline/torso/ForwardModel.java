package dev.leadline.torso;

import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.solver.Conductor;
import dev.leadline.torso.solver.Conductor.Current;
import dev.leadline.torso.solver.Multigrid;
import dev.leadline.torso.solver.Point;
import dev.leadline.torso.solver.Potential;
import dev.leadline.torso.solver.Solver;
import dev.leadline.torso.source.CardiacSource;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;

/**
 * Finds what electrodes record, by reciprocity: the potential that one ampere through an electrode
 * raises at a point is what that electrode sees of one ampere at that point. So an electrode costs
 * one solve, however many dipoles or instants there are.
 */
public final class ForwardModel {
  public static final double FINEST_MILLIMETRES = 2;
  public static final double COARSEST_MILLIMETRES = 16;

  /** Larger grids share each solve among the cores, as a solver per core would take much memory. */
  private static final long MOST_NODES_SOLVED_APART = 4_000_000;

  private final double voxelMetres;
  private final LeadFieldCache cache;

  public ForwardModel(double voxelMillimetres, LeadFieldCache cache) {
    if (!(voxelMillimetres >= FINEST_MILLIMETRES && voxelMillimetres <= COARSEST_MILLIMETRES)) {
      throw new IllegalArgumentException(
          "the grid is " + voxelMillimetres + " mm; give one from 2 to 16 mm");
    }
    voxelMetres = voxelMillimetres / 1000;
    this.cache = cache;
  }

  public double voxelMillimetres() {
    return voxelMetres * 1000;
  }

  /** Returns {@link #microvolts} at sites. */
  public List<double[]> microvoltsAt(
      Anatomy body, CardiacSource source, List<? extends Site> sites, DoubleConsumer progress) {
    return microvolts(body, source, sites.stream().map(site -> site.on(body)).toList(), progress);
  }

  /**
   * Returns each electrode's signal, against a point of the back that is the same for all.
   *
   * @param progress is told the share that is done, by one thread at a time
   */
  public List<double[]> microvolts(
      Anatomy body, CardiacSource source, List<Point> electrodes, DoubleConsumer progress) {
    Conductor conductor = new Conductor(body, voxelMetres);
    Point reference = new Site.OnTrunk(true, 0, 0).on(body);
    MessageDigest setting = sha256();
    conductor.describe(setting);
    source.points().forEach(point -> setting.update(bytes(point)));
    byte[] settingHash = setting.digest(bytes(reference));
    int cores = Runtime.getRuntime().availableProcessors();
    boolean apart = conductor.nodes() * cores <= MOST_NODES_SOLVED_APART;
    Solvers solvers = new Solvers(conductor, apart ? 1 : cores, source.points(), reference);
    AtomicInteger done = new AtomicInteger();
    List<double[]> signals =
        (apart ? electrodes.parallelStream() : electrodes.stream())
            .map(
                electrode -> {
                  float[] field =
                      cache.get(
                          hash(settingHash, electrode),
                          source.points().size(),
                          () -> solvers.leadField(electrode));
                  synchronized (solvers) {
                    progress.accept((double) done.incrementAndGet() / electrodes.size());
                  }
                  return source.microvolts(field);
                })
            .toList();
    cache.trim();
    return signals;
  }

  /** Returns the height of a signal, from its lowest point to its highest. */
  public static double amplitude(double[] signal) {
    var range = Arrays.stream(signal).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /** Returns one signal less the mean of some others. */
  public static double[] lead(double[] positive, List<double[]> negatives) {
    double[] lead = new double[positive.length];
    Arrays.setAll(
        lead, i -> positive[i] - negatives.stream().mapToDouble(n -> n[i]).average().orElse(0));
    return lead;
  }

  private static String hash(byte[] settingHash, Point electrode) {
    MessageDigest digest = sha256();
    digest.update(settingHash);
    return HexFormat.of().formatHex(digest.digest(bytes(electrode)));
  }

  private static byte[] bytes(Point point) {
    ByteBuffer bytes = ByteBuffer.allocate(3 * Double.BYTES);
    return bytes.putDouble(point.x()).putDouble(point.y()).putDouble(point.z()).array();
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  /** Makes solvers as threads need them, and lends each to one thread at a time. */
  private static final class Solvers {
    private final Queue<Solver> idle = new ConcurrentLinkedQueue<>();
    private final Conductor conductor;
    private final int threadsEach;
    private final List<Point> points;
    private final Point reference;

    Solvers(Conductor conductor, int threadsEach, List<Point> points, Point reference) {
      this.conductor = conductor;
      this.threadsEach = threadsEach;
      this.points = points;
      this.reference = reference;
    }

    float[] leadField(Point electrode) {
      Solver spare = idle.poll();
      Solver solver = spare == null ? new Multigrid(conductor, threadsEach) : spare;
      Potential potential = solver.solve(Current.between(electrode, reference));
      idle.add(solver);
      // An offset would only magnify the rounding in currents that should sum to zero.
      double offset = potential.voltsAt(points.get(0));
      float[] ohms = new float[points.size()];
      for (int i = 0; i < ohms.length; i++) {
        ohms[i] = (float) (potential.voltsAt(points.get(i)) - offset);
      }
      return ohms;
    }
  }
}
