package dev.leadline.placement.lans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.placement.lans.ElectrodePair.PairQuality;
import dev.leadline.placement.lans.Square.Side;
import dev.leadline.placement.lans.SurveyPlan.Round;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SurveyTest {
  private static final SurveyPlan PLAN = SurveyPlan.parse(List.of("1", "13", "25"), Side.FRONT, 2);

  @Test
  void snrChoosesTheRegionAndAmplitudeSettlesANearTie() {
    assertThat(survey(even(1, 22, 300), even(13, 20, 900), even(25, 5, 2000)).roi())
        .contains(front(1));
    assertThat(survey(even(1, 20.5, 300), even(13, 20, 900), even(25, 5, 2000)).roi())
        .contains(front(13));
  }

  @Test
  void aSurveyAsksForEachRoundAndGoesOnWithoutABadSquare() {
    List<SquareReading> readings =
        new ArrayList<>(List.of(even(1, 20, 500), SquareReading.failed(front(13), "flat")));
    assertThat(new Survey(PLAN, readings).nextRound()).contains(new Round(List.of(front(25))));

    readings.add(even(25, 10, 500));
    assertThat(new Survey(PLAN, readings).missing())
        .containsExactlyInAnyOrder(front(2), front(6), front(7));

    readings.addAll(
        List.of(even(2, 9, 400), SquareReading.failed(front(6), "flat"), even(7, 25, 800)));
    SurveyOutcome outcome = SurveyOutcome.of(new Survey(PLAN, readings));
    assertThat(outcome.stage()).isEqualTo(Survey.Stage.DONE);
    assertThat(outcome.best().lead().square()).isEqualTo("F7");
    assertThat(outcome.summary()).contains("It tied with");
  }

  @Test
  void withNoSoundCoarseSquareThereIsNoResult() {
    Survey survey =
        new Survey(PLAN, PLAN.coarse().stream().map(s -> SquareReading.failed(s, "flat")).toList());

    assertThat(survey.stage()).isEqualTo(Survey.Stage.FAILED);
    assertThat(survey.vote()).isEmpty();
  }

  @Test
  void thePairThatIsAmongTheBestByAllThreeMeasuresWins() {
    Vote vote =
        Vote.among(
            List.of(
                diagonal(8, 24, 1500, 9),
                diagonal(9, 22, 1200, 5),
                diagonal(14, 23, 1100, 8),
                diagonal(7, 15, 500, 4),
                diagonal(18, 14, 400, 3)));

    assertThat(vote.winner().figures().pair().sites()).isEqualTo("10/17");
    assertThat(vote.candidates()).extracting(Vote.Candidate::votes).containsExactly(3, 2, 2, 1, 1);
  }

  @Test
  void anEdgeThatTwoSquaresShareStandsOnce() {
    Vote vote =
        Vote.among(
            List.of(
                new PairQuality(new ElectrodePair(front(1), 4), 20, 900, 4),
                new PairQuality(new ElectrodePair(front(2), 3), 22, 1100, 6)));

    assertThat(vote.candidates()).hasSize(1);
    assertThat(vote.winner().figures().snrDb()).isEqualTo(21);
  }

  private static Survey survey(SquareReading... readings) {
    return new Survey(PLAN, List.of(readings));
  }

  private static SquareReading even(int square, double snrDb, double microvolts) {
    return new SquareReading(
        front(square),
        ElectrodePair.all(front(square)).stream()
            .map(pair -> new PairQuality(pair, snrDb, microvolts, 5))
            .toList(),
        "");
  }

  private static PairQuality diagonal(int square, double snrDb, double microvolts, double cv) {
    return new PairQuality(new ElectrodePair(front(square), 5), snrDb, microvolts, cv);
  }

  private static Square front(int number) {
    return new Square(Side.FRONT, number);
  }
}
