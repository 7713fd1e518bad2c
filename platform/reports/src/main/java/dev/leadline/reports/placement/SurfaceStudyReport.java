package dev.leadline.reports.placement;

import static dev.leadline.reports.page.Words.number;

import dev.leadline.placement.Spread;
import dev.leadline.placement.lans.SurveyOutcome;
import dev.leadline.placement.surface.AdjustmentTrials;
import dev.leadline.placement.surface.LansTrial;
import dev.leadline.placement.surface.ShiftTrials;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Page;
import dev.leadline.reports.page.Words;
import java.nio.file.Path;
import java.util.List;

/** What LANS, the adjustment model and the watch for shifts did on a body-surface map. */
public record SurfaceStudyReport(
    double noiseMicrovolts, List<Pick> lans, List<AdjustmentTrials> adjustment, ShiftTrials shift) {
  /** What one survey chose, and its ranks among all 330 leads. */
  public record Pick(
      SurveyOutcome.Lead lead,
      int snrRank,
      int amplitudeRank,
      int cvRank,
      int trueRank,
      double trueSharePercent,
      double cmToV1ToV4,
      boolean asInPaper) {

    public static Pick of(LansTrial trial) {
      return new Pick(
          SurveyOutcome.Lead.of(trial.pick()),
          trial.snrRank(),
          trial.amplitudeRank(),
          trial.cvRank(),
          trial.trueRank(),
          trial.trueSharePercent(),
          trial.cmToV1ToV4(),
          trial.asInPaper());
    }
  }

  public List<String> lines() {
    return List.of(picks(), shifts());
  }

  public Page page(Path folder, List<LansTrial> trials) {
    Page page =
        new Page(
            "Placement on a body surface",
            folder
                + ", with "
                + number(noiseMicrovolts, 0)
                + " µV of recorded noise at each electrode");
    page.section(
        "LANS among all 330 leads",
        Html.text(picks()),
        Html.table(
            "Pick|Orientation|To V1–V4, cm|SNR rank|QRS rank|CV rank|Noise-free rank|% of largest",
            lans, SurfaceStudyReport::row),
        Html.note("The map below is the first survey's, with all 55 squares recorded."));
    trials.stream().findFirst().ifPresent(trial -> SurveyReport.addResult(page, trial.survey()));
    page.section(
        "The adjustment model: median RMS error",
        Html.table(
            "Slip, cm|Before, µV|After, µV|Before, %|After, %|Improved",
            adjustment, SurfaceStudyReport::row));
    List<String> missed =
        shift.trials().stream()
            .filter(trial -> !(trial.delaySeconds() >= 0))
            .map(trial -> trial.sites() + " at " + trial.slipDegrees() + "°")
            .sorted()
            .toList();
    page.section(
        "Electrode shifts",
        Html.text(shifts()),
        Html.note(
            "Missed, by sites and direction: ",
            missed.isEmpty() ? "none" : Words.listed(missed),
            "."));
    return page;
  }

  private String picks() {
    return ("In %d of %d surveys LANS picked a principal diagonal near V1 to V4. Its median rank of"
            + " 330 was %s by noise-free amplitude and %s by SNR.")
        .formatted(
            lans.stream().filter(Pick::asInPaper).count(),
            lans.size(),
            number(Spread.of(lans, Pick::trueRank).median(), 1),
            number(Spread.of(lans, Pick::snrRank).median(), 1));
  }

  private String shifts() {
    return "%s%% of %d slips of 5 cm were reported within 2 minutes, after a median of %s s; %d too early."
        .formatted(
            number(shift.caughtPercent(), 1),
            shift.trials().size(),
            number(shift.medianDelaySeconds(), 0),
            shift.early());
  }

  private static List<?> row(Pick pick) {
    return List.of(
        pick.lead().sites(),
        pick.lead().orientation(),
        number(pick.cmToV1ToV4(), 1),
        pick.snrRank(),
        pick.amplitudeRank(),
        pick.cvRank(),
        pick.trueRank(),
        number(pick.trueSharePercent(), 0));
  }

  private static List<?> row(AdjustmentTrials each) {
    return List.of(
        number(each.slipCm(), 0),
        number(each.beforeMicrovolts().median(), 1),
        number(each.afterMicrovolts().median(), 1),
        number(each.beforePercent().median(), 0),
        number(each.afterPercent().median(), 0),
        each.improved() + " of " + each.beforeMicrovolts().count());
  }
}
