package dev.leadline.cli.placement;

import dev.leadline.cli.RecordingOptions;
import dev.leadline.cli.placement.RecordingInputs.Signal;
import dev.leadline.ecg.EngineSettings.Detector;
import dev.leadline.ecg.compare.EnsembleAverage;
import dev.leadline.placement.arm.ArmStudy;
import dev.leadline.placement.arm.SubjectFigures;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.reports.placement.ArmStudyReport;
import dev.leadline.service.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code leadline placement arm-study}. */
@Command(
    name = "arm-study",
    description = "Compares the six arm leads with a chest lead, over a folder of recordings.")
final class ArmStudyCommand extends StudyCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "A recording each, with Ch8, Ch9, Ch10 and Chest.")
  private Path folder;

  @Option(
      names = "--chest-from",
      paramLabel = "DIR",
      description = "Holds the chest leads as files of their own: 100.hea for arm_100.hea.")
  private @Nullable Path chestFolder;

  @Option(
      names = "--chest-offset",
      paramLabel = "SECONDS",
      description = "Where in such a file the arm recording starts. Default: 0.")
  private double chestOffsetSeconds;

  @Option(
      names = "--detector",
      paramLabel = "NAME",
      description = "pan-tompkins (the default, as in the paper) or leadline.")
  private String detectorName = "pan-tompkins";

  @Mixin private RecordingOptions recording;

  @Override
  public Integer call() {
    Detector detector =
        switch (detectorName) {
          case "pan-tompkins" -> Detector.PAN_TOMPKINS;
          case "leadline" -> Detector.LEADLINE;
          default -> throw Failure.usage("--detector must be pan-tompkins or leadline");
        };
    ReadOptions how = recording.readOptions();
    List<Path> chests = chestFolder == null ? List.of() : RecordingInputs.recordingsIn(chestFolder);
    List<SubjectFigures> subjects = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (Path file : RecordingInputs.recordingsIn(folder)) {
      try {
        Signal arm = RecordingInputs.read(file, how);
        Signal all = chests.isEmpty() ? arm : withChest(arm, chests);
        subjects.add(
            Failure.checked(
                file + ": ", () -> SubjectFigures.of(arm.name(), all.analyse(detector))));
      } catch (Failure e) {
        problems.add(String.valueOf(e.getMessage()));
      }
    }
    if (subjects.isEmpty()) {
      throw Failure.usage("no recording can be used; " + problems.get(0) + ", or see --chest-from");
    }
    problems.forEach(this::warn);
    ArmStudy study = ArmStudy.of(subjects);
    publish(
        study, ArmStudyReport.lines(study), () -> ArmStudyReport.of(study, detectorName, problems));
    return problems.isEmpty() ? 0 : 2;
  }

  private Signal withChest(Signal arm, List<Path> chests) {
    Path file =
        chests.stream()
            .filter(chest -> endsWithWord(arm.name(), Recordings.nameOf(chest)))
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.usage(arm.file() + ": no file in --chest-from matches its name's end"));
    Signal chest = RecordingInputs.read(file, ReadOptions.DEFAULTS);
    double[] lead = new double[arm.microvolts()[0].length];
    Arrays.setAll(
        lead,
        i ->
            EnsembleAverage.interpolate(
                chest.microvolts()[0], (chestOffsetSeconds + i / arm.rateHz()) * chest.rateHz()));
    return new Signal(
        arm.file(),
        arm.rateHz(),
        arm.profile(),
        Stream.concat(arm.channels().stream(), Stream.of("Chest")).toList(),
        arm.calibrated(),
        Stream.concat(Arrays.stream(arm.microvolts()), Stream.of(lead)).toArray(double[][]::new));
  }

  private static boolean endsWithWord(String name, String end) {
    int before = name.length() - end.length() - 1;
    return name.endsWith(end) && (before < 0 || !Character.isLetterOrDigit(name.charAt(before)));
  }
}
