package dev.leadline.cli.placement;

import static dev.leadline.reports.page.Words.number;

import dev.leadline.cli.FileErrors;
import dev.leadline.cli.ProgressBar;
import dev.leadline.placement.Spread;
import dev.leadline.placement.lans.Plan;
import dev.leadline.placement.lans.SurveyOutcome;
import dev.leadline.placement.surface.AdjustmentTrials;
import dev.leadline.placement.surface.ElectrodeNoise;
import dev.leadline.placement.surface.LansTrial;
import dev.leadline.placement.surface.ShiftTrials;
import dev.leadline.placement.surface.Skin;
import dev.leadline.placement.surface.SkinSpot;
import dev.leadline.placement.surface.TrialSetup;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.surface.BodySurfaceMap;
import dev.leadline.reports.page.Page;
import dev.leadline.reports.placement.Parts;
import dev.leadline.reports.placement.SurveyReport;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code leadline placement surface-study}. */
@Command(
    name = "surface-study",
    description = "Tries LANS, the adjustment model and ELECTRODE_SHIFT on a body-surface map.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SurfaceStudyCommand implements Runnable {
  private static final int MOST_SURVEYS = 100;
  private static final int MOST_ADJUSTED_PAIRS = 40;

  record Result(
      double noiseMicrovolts,
      List<Pick> lans,
      List<AdjustmentTrials> adjustment,
      ShiftTrials shift) {}

  /** What one survey chose, and its ranks among all 330 leads. */
  record Pick(
      SurveyOutcome.Lead lead,
      int snrRank,
      int amplitudeRank,
      int cvRank,
      int trueRank,
      double trueSharePercent,
      double cmToV1ToV4,
      boolean asInPaper) {

    static Pick of(LansTrial trial) {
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

  @Parameters(paramLabel = "DIR", description = "A body-surface map in ECGSIM's formats.")
  private Path folder;

  @Option(
      names = "--noise",
      required = true,
      arity = "1..*",
      paramLabel = "RECORDING",
      description = "Recordings of pure noise, mixed in equal parts.")
  private List<Path> noiseFiles = new ArrayList<>();

  @Option(
      names = "--noise-uv",
      paramLabel = "UV",
      description = "Its RMS at each electrode. Default: 20.")
  private double noiseMicrovolts = 20;

  @Option(
      names = "--top-row",
      paramLabel = "CM",
      description = "How far above V1 and V2 the grid's top row lies. Default: 12.5.")
  private double topRowCm = 100 * SkinSpot.USUAL_TOP_ROW_METRES;

  @Option(
      names = "--surveys",
      paramLabel = "N",
      description = "Each with other noise. Default: 10.")
  private int surveys = 10;

  @Option(names = "--slips", paramLabel = "N", description = "Slipped pairs. Default: all 360.")
  private int slips = Integer.MAX_VALUE;

  @Mixin private PlanOptions options;
  @Mixin private OutputOptions output;

  @Override
  public void run() {
    if (surveys < 1 || surveys > MOST_SURVEYS || slips < 1) {
      throw Failure.usage(
          "--surveys must be from 1 to " + MOST_SURVEYS + ", and --slips 1 or more");
    }
    Plan plan = options.plan();
    TrialSetup bench = new TrialSetup(skin(), noise(), topRowCm / 100);
    ProgressBar progress = new ProgressBar(output.err(), ProgressBar.onTerminal());
    List<LansTrial> trials = new ArrayList<>();
    for (int survey = 0; survey < surveys; survey++) {
      long seed = survey;
      progress.draw(0.4 * survey / surveys, "surveys");
      RecordingInputs.checked(folder, () -> LansTrial.run(bench, plan, seed))
          .ifPresent(trials::add);
    }
    progress.draw(0.4, "adjustment");
    List<AdjustmentTrials> adjustment =
        RecordingInputs.checked(
            folder, () -> AdjustmentTrials.run(bench, Math.min(MOST_ADJUSTED_PAIRS, slips)));
    progress.draw(0.5, "electrode shifts");
    ShiftTrials shift = RecordingInputs.checked(folder, () -> ShiftTrials.run(bench, slips));
    progress.erase();
    Result result =
        new Result(noiseMicrovolts, trials.stream().map(Pick::of).toList(), adjustment, shift);
    output.publish(
        result, List.of(lans(result.lans()), shifts(shift)), () -> report(result, trials));
  }

  private Skin skin() {
    try {
      BodySurfaceMap map = BodySurfaceMap.read(folder);
      double[][] beats = new double[map.thorax().nodeCount()][];
      Arrays.setAll(beats, map::microvolts);
      return new Skin(
          map.thorax().nodes(), map.thorax().triangles(), beats, BodySurfaceMap.RATE_HZ);
    } catch (IOException e) {
      throw FileErrors.failure(folder, e);
    }
  }

  private ElectrodeNoise noise() {
    ElectrodeNoise noise = RecordingInputs.checked(() -> new ElectrodeNoise(noiseMicrovolts));
    for (Path file : noiseFiles) {
      RecordingInputs.Signal signal = RecordingInputs.read(file, ReadOptions.DEFAULTS);
      RecordingInputs.checked(file, () -> noise.add(signal.microvolts()[0], signal.rateHz()));
    }
    return noise;
  }

  private static String lans(List<Pick> picks) {
    return ("In %d of %d surveys LANS picked a principal diagonal near V1 to V4. Its median rank of"
            + " 330 was %s by noise-free amplitude and %s by SNR.")
        .formatted(
            picks.stream().filter(Pick::asInPaper).count(),
            picks.size(),
            number(Spread.of(picks, Pick::trueRank).median(), 1),
            number(Spread.of(picks, Pick::snrRank).median(), 1));
  }

  private static String shifts(ShiftTrials shift) {
    return "%s%% of %d slips of 5 cm were reported within 2 minutes, after a median of %s s; %d too early."
        .formatted(
            number(shift.caughtPercent(), 1),
            shift.trials().size(),
            number(shift.medianDelaySeconds(), 0),
            shift.early());
  }

  private Page report(Result result, List<LansTrial> trials) {
    Page page =
        new Page(
            "Placement on a body surface",
            folder
                + ", with "
                + number(noiseMicrovolts, 0)
                + " µV of recorded noise at each electrode");
    page.section(
        "LANS among all 330 leads",
        Parts.text(lans(result.lans())),
        Parts.table(
            "Pick|Orientation|To V1–V4, cm|SNR rank|QRS rank|CV rank|Noise-free rank|% of largest",
            result.lans(), SurfaceStudyCommand::row),
        Parts.note("The map below is the first survey's, with all 55 squares recorded."));
    trials.stream().findFirst().ifPresent(trial -> SurveyReport.addResult(page, trial.survey()));
    page.section(
        "The adjustment model: median RMS error",
        Parts.table(
            "Slip, cm|Before, µV|After, µV|Before, %|After, %|Improved",
            result.adjustment(), SurfaceStudyCommand::row));
    List<String> missed =
        result.shift().trials().stream()
            .filter(trial -> !(trial.delaySeconds() >= 0))
            .map(trial -> trial.sites() + " at " + trial.slipDegrees() + "°")
            .sorted()
            .toList();
    page.section(
        "Electrode shifts",
        Parts.text(shifts(result.shift())),
        Parts.note(
            "Missed, by sites and direction: ",
            missed.isEmpty() ? "none" : Parts.listed(missed),
            "."));
    return page;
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
