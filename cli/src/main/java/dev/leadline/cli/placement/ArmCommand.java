package dev.leadline.cli.placement;

import dev.leadline.cli.RecordingOptions;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.arm.ArmGeometry;
import dev.leadline.placement.arm.PolarMap;
import dev.leadline.reports.placement.ArmReport;
import dev.leadline.service.Failure;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code leadline placement arm}. */
@Command(
    name = "arm",
    description = "Gives an armband's angles and, from a recording, each wave's best axis.")
final class ArmCommand extends StudyCommand implements Runnable {
  record Result(
      double circumferenceCm,
      List<ArmGeometry.Electrode> electrodes,
      List<ArmGeometry.Axis> leads,
      @Nullable PolarMap map) {}

  @Parameters(arity = "0..1", paramLabel = "RECORDING", description = "With Ch8, Ch9 and Ch10.")
  private @Nullable Path file;

  @Option(names = "--bmi", paramLabel = "BMI", description = "In kg/m2. Default: 24.9.")
  private double bmi = ArmGeometry.USUAL_BMI;

  @Option(
      names = "--circumference",
      paramLabel = "CM",
      description = "The measured girth of the upper arm, used instead of the BMI.")
  private @Nullable Double cm;

  @Mixin private RecordingOptions recording;

  @Override
  public void run() {
    ArmGeometry arm =
        Failure.checked(() -> cm == null ? ArmGeometry.ofBmi(bmi) : new ArmGeometry(cm));
    PolarMap map = file == null ? null : map(file, arm);
    publish(
        new Result(arm.circumferenceCm(), arm.electrodes(), arm.axes(), map),
        ArmReport.lines(arm, map),
        () -> ArmReport.page(arm, map));
  }

  private PolarMap map(Path from, ArmGeometry arm) {
    AnalysedRecording analysed = RecordingInputs.read(from, recording.readOptions()).analyse();
    return Failure.checked(from + ": ", () -> PolarMap.of(analysed, arm))
        .orElseThrow(
            () -> Failure.usage(from + ": it shows under ten normal beats; record 30 s at rest"));
  }
}
