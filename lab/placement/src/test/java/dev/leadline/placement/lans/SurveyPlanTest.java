package dev.leadline.placement.lans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.leadline.placement.lans.Square.Side;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyPlanTest {
  @Test
  void theGridIsThePapers() {
    assertThat(Square.all()).hasSize(55);
    assertThat(Square.all().stream().flatMap(square -> square.corners().stream()).distinct())
        .hasSize(84);
    assertThat(new Square(Side.FRONT, 13).corners())
        .extracting(GridSite::number)
        .containsExactly(21, 22, 27, 28);
    assertThat(new ElectrodePair(new Square(Side.FRONT, 9), 5).sites()).isEqualTo("10/17");
  }

  @ParameterizedTest
  @CsvSource({"F13, 8, 17, 102", "F3, 5, 14, 84", "F25, 3, 12, 72"})
  void anEdgeShortensTheFineStage(String name, int fine, int rounds, int leads) {
    SurveyPlan plan = SurveyPlan.parse(List.of(), Side.FRONT, 1);
    Square roi = Square.parse(name, Side.BACK);

    assertThat(List.of(plan.fineSquares(roi).size(), plan.rounds(roi), plan.leads(roi)))
        .containsExactly(fine, rounds, leads);
  }

  @ParameterizedTest
  @CsvSource({
    "7 8, adjacent",
    "7 12, adjacent",
    "7 7, twice",
    "26, no square 26",
    "x, not a square"
  })
  void aPlanThatBreaksARuleIsRefused(String squares, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SurveyPlan.parse(List.of(squares.split(" ", -1)), Side.FRONT, 1))
        .withMessageContaining(reason);
  }

  @Property(tries = 20, seed = "1")
  void theStagesNeverShareARoundOrASquare(@ForAll @IntRange(min = 1, max = 20) int modules) {
    SurveyPlan plan = SurveyPlan.parse(List.of("1", "7", "5", "B7"), Side.FRONT, modules);
    Square roi = new Square(Side.FRONT, 7);

    assertThat(plan.fineSquares(roi)).hasSize(7).doesNotContainAnyElementsOf(plan.coarse());
    assertThat(plan.rounds(roi)).isEqualTo((3 + modules) / modules + (6 + modules) / modules);
  }
}
