package dev.leadline.cli.placement;

import static dev.leadline.reports.page.Words.number;

import dev.leadline.cli.RecordingOptions;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.arm.ArmGeometry;
import dev.leadline.placement.arm.PolarMap;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Page;
import dev.leadline.reports.placement.ArmPicture;
import dev.leadline.reports.placement.Parts;
import dev.leadline.service.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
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
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ArmCommand implements Runnable {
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
  @Mixin private OutputOptions output;

  @Override
  public void run() {
    ArmGeometry arm =
        RecordingInputs.checked(() -> cm == null ? ArmGeometry.ofBmi(bmi) : new ArmGeometry(cm));
    PolarMap map = file == null ? null : map(file, arm);
    List<String> lines = new ArrayList<>(List.of(headline(arm)));
    lines.add(Parts.listed(arm.electrodes().stream().map(e -> at(e.name(), e.degrees())).toList()));
    lines.add(Parts.listed(arm.axes().stream().map(a -> at(a.lead(), a.degrees())).toList()));
    if (map != null) {
      map.turns().forEach(turn -> lines.add(turn.advice()));
    }
    output.publish(
        new Result(arm.circumferenceCm(), arm.electrodes(), arm.axes(), map),
        lines,
        () -> report(arm, map));
  }

  private PolarMap map(Path from, ArmGeometry arm) {
    AnalysedRecording take = RecordingInputs.read(from, recording.readOptions()).take();
    return RecordingInputs.checked(from, () -> PolarMap.of(take, arm))
        .orElseThrow(
            () -> Failure.usage(from + ": it shows under ten normal beats; record 30 s at rest"));
  }

  private static String at(String name, double degrees) {
    return name + " at " + number(degrees, 0) + "°";
  }

  private static String headline(ArmGeometry arm) {
    return "An upper arm of " + number(arm.circumferenceCm(), 1) + " cm round.";
  }

  private static Page report(ArmGeometry arm, @Nullable PolarMap map) {
    Page page = new Page("Armband", headline(arm));
    Html picture =
        Parts.pictures(List.of(ArmPicture.of(arm, map == null ? List.of() : map.lobes())));
    if (map != null) {
      page.section(
          "Best axes, from " + map.beats() + " beats",
          picture,
          Parts.note("Each outline is one wave's size along every axis, at that wave's own scale."),
          map.turns().stream().map(turn -> Parts.text(turn.advice())).toList());
    }
    page.section(
        "Geometry",
        map == null ? picture : Html.EMPTY,
        Html.columns(
            Parts.table(
                "Electrode|Along the strap, cm|Angle, °",
                arm.electrodes(),
                e -> List.of(e.name(), number(e.strapCm(), 0), number(e.degrees(), 1))),
            Parts.table(
                "Lead|Axis, °|The paper's, °",
                arm.axes(),
                a -> List.of(a.lead(), number(a.degrees(), 1), number(a.nominalDegrees(), 0)))));
    return page;
  }
}
