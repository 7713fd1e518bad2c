package dev.leadline.reports.placement;

import static dev.leadline.reports.page.Words.listed;

import dev.leadline.placement.lans.GridSite;
import dev.leadline.placement.lans.Square;
import dev.leadline.placement.lans.SurveyPlan;
import dev.leadline.placement.lans.SurveyPlan.Round;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Page;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rounds of a LANS plan. */
public final class PlanReport {
  /** Without a region of interest, {@code rounds} and {@code leads} are the most there can be. */
  public record Result(
      String plan,
      int modules,
      List<Integer> coarseSquares,
      @Nullable Integer roi,
      List<Integer> fineSquares,
      int rounds,
      int leads,
      List<Step> schedule) {}

  /** One round. */
  public record Step(int round, String stage, List<String> squares, List<Integer> sharedSites) {}

  private final List<Step> schedule = new ArrayList<>();
  private final TorsoPicture picture = new TorsoPicture();
  private final Result result;

  /** Without the coarse square that came out best, the worst case is counted. */
  public PlanReport(SurveyPlan plan, @Nullable Square best) {
    Square roi = best == null ? plan.costliestRoi() : best;
    List<Square> fine = plan.fineSquares(roi);
    plan.coarseRounds().forEach(round -> add(round, false));
    if (best != null) {
      plan.fineRounds(roi).forEach(round -> add(round, true));
      picture.outline(roi);
    }
    result =
        new Result(
            plan.name(),
            plan.modules(),
            plan.coarse().stream().map(Square::number).toList(),
            best == null ? null : roi.number(),
            best == null ? List.of() : fine.stream().map(Square::number).toList(),
            plan.rounds(roi),
            plan.leads(roi),
            schedule);
  }

  public Result result() {
    return result;
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(headline()));
    schedule.forEach(
        s -> lines.add("Round %d, %s: %s".formatted(s.round(), s.stage(), listed(s.squares()))));
    return lines;
  }

  public Page page() {
    Page page = new Page("LANS plan", headline());
    page.section(
        "Where the modules go",
        Html.pictures(picture.sides()),
        Html.note("Coarse squares are blue and fine ones grey. The circles are electrode sites."));
    page.section(
        "Rounds",
        Html.table(
            "Round|Stage|Squares, by module|Sites where modules meet",
            result.schedule(),
            s -> List.of(s.round(), s.stage(), listed(s.squares()), listed(s.sharedSites()))));
    return page;
  }

  private void add(Round round, boolean fine) {
    int number = schedule.size() + 1;
    for (Square square : round.squares()) {
      if (fine) {
        picture.plan(square, "round " + number);
      } else {
        picture.point(square, "round " + number);
      }
    }
    schedule.add(
        new Step(
            number,
            fine ? "fine" : "coarse",
            round.squares().stream().map(Square::id).toList(),
            round.sharedSites().stream().map(GridSite::number).toList()));
  }

  private String headline() {
    return "%s takes %s%d rounds and records %d of the 330 leads."
        .formatted(
            result.plan(), result.roi() == null ? "at most " : "", result.rounds(), result.leads());
  }
}
