package dev.leadline.cli.placement;

import dev.leadline.cli.FileErrors;
import dev.leadline.cli.ProgressBar;
import dev.leadline.placement.lans.SurveyPlan;
import dev.leadline.placement.surface.AdjustmentTrials;
import dev.leadline.placement.surface.ElectrodeNoise;
import dev.leadline.placement.surface.LansTrial;
import dev.leadline.placement.surface.ShiftTrials;
import dev.leadline.placement.surface.SkinPotentials;
import dev.leadline.placement.surface.SkinSpot;
import dev.leadline.placement.surface.TrialSetup;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.surface.BodySurfaceMap;
import dev.leadline.reports.placement.SurfaceStudyReport;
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
final class SurfaceStudyCommand extends StudyCommand implements Runnable {
  private static final int MOST_SURVEYS = 100;
  private static final int MOST_ADJUSTED_PAIRS = 40;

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

  @Override
  public void run() {
    if (surveys < 1 || surveys > MOST_SURVEYS || slips < 1) {
      throw Failure.usage(
          "--surveys must be from 1 to " + MOST_SURVEYS + ", and --slips 1 or more");
    }
    SurveyPlan plan = options.plan();
    TrialSetup setup = new TrialSetup(skin(), noise(), topRowCm / 100);
    ProgressBar progress = progressBar();
    List<LansTrial> trials = new ArrayList<>();
    for (int survey = 0; survey < surveys; survey++) {
      long seed = survey;
      progress.draw(0.4 * survey / surveys, "surveys");
      Failure.checked(folder + ": ", () -> LansTrial.run(setup, plan, seed)).ifPresent(trials::add);
    }
    progress.draw(0.4, "adjustment");
    List<AdjustmentTrials> adjustment =
        Failure.checked(
            folder + ": ", () -> AdjustmentTrials.run(setup, Math.min(MOST_ADJUSTED_PAIRS, slips)));
    progress.draw(0.5, "electrode shifts");
    ShiftTrials shift = Failure.checked(folder + ": ", () -> ShiftTrials.run(setup, slips));
    progress.erase();
    SurfaceStudyReport report =
        new SurfaceStudyReport(
            noiseMicrovolts,
            trials.stream().map(SurfaceStudyReport.Pick::of).toList(),
            adjustment,
            shift);
    publish(report, report.lines(), () -> report.page(folder, trials));
  }

  private SkinPotentials skin() {
    try {
      BodySurfaceMap map = BodySurfaceMap.read(folder);
      double[][] beats = new double[map.thorax().nodeCount()][];
      Arrays.setAll(beats, map::microvolts);
      return new SkinPotentials(
          map.thorax().nodes(), map.thorax().triangles(), beats, BodySurfaceMap.RATE_HZ);
    } catch (IOException e) {
      throw FileErrors.failure(folder, e);
    }
  }

  private ElectrodeNoise noise() {
    ElectrodeNoise noise = Failure.checked(() -> new ElectrodeNoise(noiseMicrovolts));
    for (Path file : noiseFiles) {
      RecordingInputs.Signal signal = RecordingInputs.read(file, ReadOptions.DEFAULTS);
      Failure.checked(file + ": ", () -> noise.add(signal.microvolts()[0], signal.rateHz()));
    }
    return noise;
  }
}
