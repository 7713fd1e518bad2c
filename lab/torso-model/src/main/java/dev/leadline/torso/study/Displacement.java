package dev.leadline.torso.study;

import dev.leadline.ecg.compare.Dtw;
import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.ecg.compare.SegmentCoefficients;
import dev.leadline.torso.ForwardModel;
import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.body.Chambers.HeartRegion;
import dev.leadline.torso.body.Site;
import dev.leadline.torso.source.BidomainHeart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * The study of Castaño and Hernández, Sensors 21:4822: the limb leads as their electrodes close in
 * from Mason and Likar's sites. The paper only draws the positions; here each one takes a fixed
 * share off the triangle's width and height, about its middle.
 */
public final class Displacement {
  public static final int POSITIONS = 7;
  private static final int LIMBS = 3;
  private static final int[][] NEGATIVE_AND_POSITIVE = {{0, 1}, {0, 2}, {1, 2}};

  /** A lead, such as "D2 back", with its cycle at each position. */
  public record Lead(String name, List<EnsembleAverage> cycles) {
    public SegmentCoefficients coefficients(int position) {
      return SegmentCoefficients.of(cycles.get(position));
    }

    /** Returns the RMS difference from position 0 along the best warp. */
    public double dtwMicrovolts(int position) {
      Dtw.Warp warp =
          Dtw.SQUARED.warp(cycles.get(0).meanMicrovolts(), cycles.get(position).meanMicrovolts());
      return Math.sqrt(warp.distance() / warp.path().size());
    }
  }

  private Displacement() {}

  /** Returns RA, LA and LL at a position. */
  public static List<Site.OnTrunk> sites(
      Anatomy body, boolean back, int position, double stepShare) {
    List<Site.OnTrunk> limbs =
        List.of(
            (Site.OnTrunk) Site.parse("RA"),
            (Site.OnTrunk) Site.parse("LA"),
            new Site.LeftLeg().of(body));
    double middle = (limbs.get(0).upMetres() + limbs.get(2).upMetres()) / 2;
    double kept = 1 - position * stepShare;
    return limbs.stream()
        .map(
            s ->
                new Site.OnTrunk(
                    back, s.leftMetres() * kept, middle + (s.upMetres() - middle) * kept))
        .toList();
  }

  /** Returns D1 front, D1 back, D2 front and so on. */
  public static List<Lead> run(
      Anatomy body,
      BidomainHeart.Cycle cycle,
      double stepShare,
      ForwardModel model,
      DoubleConsumer progress) {
    List<Site.OnTrunk> sites =
        IntStream.range(0, 2 * POSITIONS)
            .mapToObj(i -> sites(body, i >= POSITIONS, i % POSITIONS, stepShare))
            .flatMap(List::stream)
            .toList();
    List<double[]> signals = model.microvoltsAt(body, cycle.source(), sites, progress);
    List<Lead> leads = new ArrayList<>();
    for (int lead = 0; lead < NEGATIVE_AND_POSITIVE.length; lead++) {
      for (int side = 0; side < 2; side++) {
        List<EnsembleAverage> cycles = new ArrayList<>();
        for (int position = 0; position < POSITIONS; position++) {
          int first = (side * POSITIONS + position) * LIMBS;
          int[] ends = NEGATIVE_AND_POSITIVE[lead];
          double[] negative = signals.get(first + ends[0]);
          cycles.add(
              marked(ForwardModel.lead(signals.get(first + ends[1]), List.of(negative)), cycle));
        }
        leads.add(new Lead("D" + (lead + 1) + (side == 0 ? " front" : " back"), cycles));
      }
    }
    return leads;
  }

  private static EnsembleAverage marked(double[] microvolts, BidomainHeart.Cycle cycle) {
    int peak =
        cycle
            .samplesOf(HeartRegion.VENTRICLES)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(microvolts[i])))
            .orElseThrow();
    return EnsembleAverage.ofCycle(microvolts, cycle.source().rateHz(), peak);
  }
}
