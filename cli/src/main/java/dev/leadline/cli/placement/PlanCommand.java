package dev.leadline.cli.placement;

import static dev.leadline.reports.placement.Parts.listed;

import dev.leadline.placement.lans.GridSite;
import dev.leadline.placement.lans.Plan;
import dev.leadline.placement.lans.Round;
import dev.leadline.placement.lans.Square;
import dev.leadline.reports.page.Page;
import dev.leadline.reports.placement.Parts;
import dev.leadline.reports.placement.TorsoPicture;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code leadline placement plan}. */
@Command(name = "plan", description = "Lays out the rounds of a LANS survey.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlanCommand implements Runnable {
  /** Without a region of interest, {@code rounds} and {@code leads} are the most there can be. */
  record Result(
      String plan,
      int modules,
      List<Integer> coarseSquares,
      @Nullable Integer roi,
      List<Integer> fineSquares,
      int rounds,
      int leads,
      List<Step> schedule) {}

  record Step(int round, String stage, List<String> squares, List<Integer> sharedSites) {}

  @Mixin private PlanOptions options;

  @Option(
      names = "--roi",
      paramLabel = "SQUARE",
      description = "The coarse square that came out best. Without it, the worst case is counted.")
  private @Nullable String roiName;

  @Mixin private OutputOptions output;

  @Override
  public void run() {
    Plan plan = options.plan();
    String named = roiName;
    Square roi =
        named == null
            ? plan.costliestRoi()
            : RecordingInputs.checked(() -> Square.parse(named, options.side));
    List<Square> fine = RecordingInputs.checked(() -> plan.fineSquares(roi));
    List<Step> schedule = new ArrayList<>();
    TorsoPicture picture = new TorsoPicture();
    plan.coarseRounds().forEach(round -> add(round, false, schedule, picture));
    if (named != null) {
      plan.fineRounds(roi).forEach(round -> add(round, true, schedule, picture));
      picture.outline(roi);
    }
    Result result =
        new Result(
            plan.name(),
            plan.modules(),
            plan.coarse().stream().map(Square::number).toList(),
            named == null ? null : roi.number(),
            named == null ? List.of() : fine.stream().map(Square::number).toList(),
            plan.rounds(roi),
            plan.leads(roi),
            schedule);
    List<String> lines = new ArrayList<>(List.of(headline(result)));
    schedule.forEach(
        s -> lines.add("Round %d, %s: %s".formatted(s.round(), s.stage(), listed(s.squares()))));
    output.publish(result, lines, () -> report(result, picture));
  }

  private static void add(Round round, boolean fine, List<Step> schedule, TorsoPicture picture) {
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

  private static String headline(Result result) {
    return "%s takes %s%d rounds and records %d of the 330 leads."
        .formatted(
            result.plan(), result.roi() == null ? "at most " : "", result.rounds(), result.leads());
  }

  private static Page report(Result result, TorsoPicture picture) {
    Page page = new Page("LANS plan", headline(result));
    page.section(
        "Where the modules go",
        Parts.pictures(picture.sides()),
        Parts.note("Coarse squares are blue and fine ones grey. The circles are electrode sites."));
    page.section(
        "Rounds",
        Parts.table(
            "Round|Stage|Squares, by module|Sites where modules meet",
            result.schedule(),
            s -> List.of(s.round(), s.stage(), listed(s.squares()), listed(s.sharedSites()))));
    return page;
  }
}
