package dev.leadline.torso.study;

import static dev.leadline.torso.study.PairGrid.PAIRS;

import dev.leadline.ecg.compare.Dtw;
import dev.leadline.torso.ForwardModel;
import dev.leadline.torso.body.Physique;
import dev.leadline.torso.body.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/**
 * The study of Sanjo et al., Biosensors 14:153: how each diagonal pair's QRS changes with physique,
 * heart size, heart rotation and misalignment, one at a time about their pre-obese model.
 */
public final class PlacementMap {
  public static final List<Double> BMIS = List.of(17.2, 23.2, 28.5, 34.2);
  public static final Physique ORIGINAL = new Physique(28.5, 100, 0);

  private static final List<Physique> PHYSIQUES =
      BMIS.stream().map(bmi -> new Physique(bmi, 100, 0)).toList();
  private static final List<Physique> SIZES =
      Stream.of(90, 95, 98, 100, 102, 105, 110)
          .map(p -> new Physique(ORIGINAL.bmi(), p, 0))
          .toList();
  private static final List<Physique> TURNS =
      Stream.of(-8, -5, -3, 0, 3, 5, 8).map(d -> new Physique(ORIGINAL.bmi(), 100, d)).toList();
  private static final List<Integer> SHIFT_CENTIMETRES = List.of(1, 2);
  private static final int DIRECTIONS = 8;
  private static final int BEST_PAIRS = PAIRS / 5;

  /** By pair, the mean amplitude in mV, and the mean of each DTW over a factor's comparisons. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody changes the arrays once they are made.
  public record Factor(String name, double[] amplitude, double[] dtw, double[] normalisedDtw) {}

  private record Two(BodyQrs first, BodyQrs second) {}

  private final PairGrid grid;
  private final Map<Physique, BodyQrs> wearers = new HashMap<>();
  private final List<Two> compared = new ArrayList<>();
  private final List<Factor> factors = new ArrayList<>();

  /** Runs the study. */
  public PlacementMap(PairGrid grid, ForwardModel model, DoubleConsumer progress) {
    this.grid = grid;
    List<Site.OnTrunk> withShifts = new ArrayList<>(grid.sites());
    for (int centimetres : SHIFT_CENTIMETRES) {
      grid.sites().forEach(site -> withShifts.addAll(around(site, centimetres)));
    }
    List<Physique> all =
        Stream.of(PHYSIQUES, SIZES, TURNS).flatMap(List::stream).distinct().toList();
    double total = (all.size() - 1.0) * grid.sites().size() + withShifts.size();
    int done = 0;
    for (Physique physique : all) {
      List<Site.OnTrunk> sites = physique.equals(ORIGINAL) ? withShifts : grid.sites();
      int before = done;
      DoubleConsumer part = share -> progress.accept((before + share * sites.size()) / total);
      wearers.put(physique, new BodyQrs(physique, sites, model, part));
      done += sites.size();
    }
    factors.add(between("Physique", PHYSIQUES));
    factors.add(between("Heart size", SIZES));
    factors.add(between("Heart rotation", TURNS));
    SHIFT_CENTIMETRES.forEach(centimetres -> factors.add(misaligned(centimetres)));
  }

  public List<Factor> factors() {
    return List.copyOf(factors);
  }

  /** Returns each pair's amplitude in mV at one of {@link #BMIS}. */
  public double[] amplitudes(double bmi) {
    return byPair(pair -> ForwardModel.amplitude(lead(wearer(new Physique(bmi, 100, 0)), pair)));
  }

  /** Regresses a DTW over the 48 couples of bodies, each averaged over the pairs. */
  public Regression regression(Dtw dtw) {
    return Regression.of(
        differences(BodyQrs::distanceMetres),
        differences(BodyQrs::angleRadians),
        compared.stream().mapToDouble(two -> mean(pair -> distance(dtw, two, pair))).toArray());
  }

  /**
   * Returns amplitude less normalised DTW, each over its factor's greatest, averaged over factors.
   */
  public double[] quality() {
    return byPair(
        pair ->
            factors.stream()
                .mapToDouble(
                    factor ->
                        factor.amplitude[pair] / StatUtils.max(factor.amplitude)
                            - factor.normalisedDtw[pair] / StatUtils.max(factor.normalisedDtw))
                .average()
                .orElseThrow());
  }

  /** Returns the fifth of the pairs that have the highest values, highest first. */
  public static List<Integer> top(double[] values) {
    return IntStream.range(0, PAIRS)
        .boxed()
        .sorted(Comparator.comparingDouble(pair -> -values[pair]))
        .limit(BEST_PAIRS)
        .toList();
  }

  private Factor between(String name, List<Physique> physiques) {
    List<BodyQrs> group = physiques.stream().map(this::wearer).toList();
    List<Two> twos = new ArrayList<>();
    for (int i = 0; i < group.size(); i++) {
      for (int j = 0; j < i; j++) {
        twos.add(new Two(group.get(j), group.get(i)));
      }
    }
    compared.addAll(twos);
    return new Factor(
        name,
        byPair(pair -> meanAmplitude(group.stream().map(wearer -> lead(wearer, pair)))),
        byPair(pair -> mean(twos.stream().map(two -> distance(Dtw.ABSOLUTE, two, pair)))),
        byPair(pair -> mean(twos.stream().map(two -> distance(Dtw.NORMALISED, two, pair)))));
  }

  private Factor misaligned(int centimetres) {
    return new Factor(
        "Misalignment by " + centimetres + " cm",
        byPair(pair -> meanAmplitude(shifted(pair, centimetres))),
        byPair(pair -> fromAligned(Dtw.ABSOLUTE, pair, centimetres)),
        byPair(pair -> fromAligned(Dtw.NORMALISED, pair, centimetres)));
  }

  private double fromAligned(Dtw dtw, int pair, int centimetres) {
    double[] aligned = lead(wearer(ORIGINAL), pair);
    return mean(shifted(pair, centimetres).map(lead -> dtw.distance(aligned, lead)));
  }

  private Stream<double[]> shifted(int pair, int centimetres) {
    BodyQrs wearer = wearer(ORIGINAL);
    Site.OnTrunk upper = grid.upper(pair);
    Site.OnTrunk lower = grid.lower(pair);
    return Stream.concat(
        around(upper, centimetres).stream().map(site -> wearer.millivolts(site, lower)),
        around(lower, centimetres).stream().map(site -> wearer.millivolts(upper, site)));
  }

  private static List<Site.OnTrunk> around(Site.OnTrunk site, int centimetres) {
    double metres = centimetres / 100.0;
    return IntStream.range(0, DIRECTIONS)
        .mapToDouble(direction -> 2 * Math.PI * direction / DIRECTIONS)
        .mapToObj(angle -> site.moved(metres * Math.cos(angle), metres * Math.sin(angle)))
        .toList();
  }

  private double[] differences(ToDoubleBiFunction<BodyQrs, Site.OnTrunk> measure) {
    ToDoubleBiFunction<BodyQrs, Integer> ofPair =
        (wearer, pair) ->
            (measure.applyAsDouble(wearer, grid.upper(pair))
                    + measure.applyAsDouble(wearer, grid.lower(pair)))
                / 2;
    return compared.stream()
        .mapToDouble(
            two ->
                mean(
                    pair ->
                        Math.abs(
                            ofPair.applyAsDouble(two.first, pair)
                                - ofPair.applyAsDouble(two.second, pair))))
        .toArray();
  }

  private BodyQrs wearer(Physique physique) {
    return Objects.requireNonNull(wearers.get(physique));
  }

  private double[] lead(BodyQrs wearer, int pair) {
    return wearer.millivolts(grid.upper(pair), grid.lower(pair));
  }

  private double distance(Dtw dtw, Two two, int pair) {
    return dtw.distance(lead(two.first, pair), lead(two.second, pair));
  }

  private static double meanAmplitude(Stream<double[]> leads) {
    return mean(leads.map(ForwardModel::amplitude));
  }

  private static double mean(Stream<Double> values) {
    return values.mapToDouble(Double::doubleValue).average().orElseThrow();
  }

  private static double mean(IntToDoubleFunction ofPair) {
    return Arrays.stream(byPair(ofPair)).average().orElseThrow();
  }

  private static double[] byPair(IntToDoubleFunction ofPair) {
    return IntStream.range(0, PAIRS).mapToDouble(ofPair).toArray();
  }
}
