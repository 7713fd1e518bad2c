package dev.leadline.cli.placement;

import dev.leadline.placement.lans.Square;
import dev.leadline.placement.lans.SurveyPlan;
import dev.leadline.reports.placement.PlanReport;
import dev.leadline.service.Failure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code leadline placement plan}. */
@Command(name = "plan", description = "Lays out the rounds of a LANS survey.")
final class PlanCommand extends StudyCommand implements Runnable {

  @Mixin private PlanOptions options;

  @Option(
      names = "--roi",
      paramLabel = "SQUARE",
      description = "The coarse square that came out best. Without it, the worst case is counted.")
  private @Nullable String roiName;

  @Override
  public void run() {
    SurveyPlan plan = options.plan();
    String named = roiName;
    PlanReport report =
        Failure.checked(
            () -> new PlanReport(plan, named == null ? null : Square.parse(named, options.side)));
    publish(report.result(), report.lines(), report::page);
  }
}
