package dev.leadline.placement.surface;

import dev.leadline.ecg.EngineSettings;
import dev.leadline.ecg.Montage;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.lans.ElectrodePair;
import dev.leadline.placement.lans.ElectrodePair.PairQuality;
import dev.leadline.placement.lans.GridSite;
import dev.leadline.placement.lans.Square;
import dev.leadline.placement.lans.SquareReading;
import dev.leadline.placement.lans.Survey;
import dev.leadline.placement.lans.SurveyPlan;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * One LANS survey on a body surface, beside a recording of all 55 squares. A rank is among all 330
 * leads, and 1 is the best.
 *
 * @param survey holds the readings of every square, though its choices use only the plan's
 * @param trueRank by the height of the beat without noise
 * @param trueSharePercent that height, as a share of the greatest
 * @param cmToV1ToV4 from the middle of the pair to the nearest of those; infinite on the back
 */
public record LansTrial(
    Survey survey,
    PairQuality pick,
    int snrRank,
    int amplitudeRank,
    int cvRank,
    int trueRank,
    double trueSharePercent,
    double cmToV1ToV4) {
  private static final Montage MODULE =
      Montage.of("wfees", List.of("Ch1", "Ch2", "Ch3", "Ch4", "Ch5", "Ch6"));

  /** Runs a plan with the noise that a seed picks; empty if no coarse square showed the heart. */
  public static Optional<LansTrial> run(TrialSetup setup, SurveyPlan plan, long seed) {
    SeatedWearer wearer = setup.wearer(seed);
    Survey survey =
        new Survey(plan, Square.all().stream().map(square -> read(setup, wearer, square)).toList());
    return survey.vote().map(vote -> ranked(setup, survey, vote.winner().figures()));
  }

  /** Returns whether the pick is as in the paper: a principal diagonal within 5 cm of V1 to V4. */
  public boolean asInPaper() {
    return pick.pair().orientation() == ElectrodePair.Orientation.PRINCIPAL_DIAGONAL
        && cmToV1ToV4 <= 100 * GridSite.PITCH_METRES;
  }

  private static SquareReading read(TrialSetup setup, SeatedWearer wearer, Square square) {
    List<GridSite> corners = square.corners();
    double[][] potentials =
        wearer.record(
            SquareReading.SECONDS,
            corners.stream().map(site -> SeatedWearer.Electrode.at(setup.spot(site))).toList());
    double[][] channels =
        ElectrodePair.all(square).stream()
            .map(
                pair ->
                    SeatedWearer.lead(
                        potentials[corners.indexOf(pair.negative())],
                        potentials[corners.indexOf(pair.positive())]))
            .toArray(double[][]::new);
    return SquareReading.of(
        square, AnalysedRecording.of(EngineSettings.of(SeatedWearer.RATE_HZ, MODULE), channels));
  }

  private static LansTrial ranked(TrialSetup setup, Survey survey, PairQuality pick) {
    List<PairQuality> measured =
        survey.readings().stream().flatMap(reading -> reading.channels().stream()).toList();
    List<ElectrodePair> all =
        Square.all().stream().flatMap(square -> ElectrodePair.all(square).stream()).toList();
    ToDoubleFunction<ElectrodePair> height =
        pair ->
            setup
                .skin()
                .microvoltsBetween(setup.spot(pair.negative()), setup.spot(pair.positive()));
    SkinSpot from = setup.spot(pick.pair().negative());
    SkinSpot to = setup.spot(pick.pair().positive());
    SkinSpot middle =
        new SkinSpot(
            from.side(),
            (from.acrossMetres() + to.acrossMetres()) / 2,
            (from.upMetres() + to.upMetres()) / 2);
    return new LansTrial(
        survey,
        pick,
        rank(pick, measured, PairQuality::snrDb),
        rank(pick, measured, PairQuality::qrsMicrovolts),
        rank(pick, measured, figures -> -figures.cvPercent()),
        rank(pick.pair(), all, height),
        100 * height.applyAsDouble(pick.pair()) / all.stream().mapToDouble(height).max().orElse(0),
        100 * SkinSpot.V1_TO_V4.stream().mapToDouble(middle::metresTo).min().orElseThrow());
  }

  private static <T> int rank(T one, List<T> all, ToDoubleFunction<T> merit) {
    double own = merit.applyAsDouble(one);
    return 1 + (int) all.stream().filter(other -> merit.applyAsDouble(other) > own).count();
  }
}
