package dev.leadline.cli.placement;

import dev.leadline.cli.RecordingOptions;
import dev.leadline.placement.lans.Square;
import dev.leadline.placement.lans.SquareReading;
import dev.leadline.placement.lans.Survey;
import dev.leadline.placement.lans.SurveyOutcome;
import dev.leadline.placement.lans.SurveyPlan;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.reports.placement.SurveyReport;
import dev.leadline.service.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code leadline placement survey}. */
@Command(name = "survey", description = "Runs LANS on a folder with a recording for each square.")
final class SurveyCommand extends StudyCommand implements Callable<Integer> {
  private static final Pattern SQUARE_AT_END =
      Pattern.compile("(?i)(?:(?<![a-z])(f|front|b|back)[-_ ]?(?:square[-_ ]?)?)?(\\d+)$");

  @Parameters(
      paramLabel = "DIR",
      description = "Six-channel recordings whose names end in their square, as front-13.csv.")
  private Path folder;

  @Option(
      names = "--skip",
      paramLabel = "SQUARE",
      split = ",",
      description = "Squares to go on without.")
  private List<String> skipped = new ArrayList<>();

  @Mixin private PlanOptions options;
  @Mixin private RecordingOptions recording;

  @Override
  public Integer call() {
    SurveyPlan plan = options.plan();
    ReadOptions how = recording.readOptions();
    List<SquareReading> readings = new ArrayList<>();
    files().forEach((square, file) -> readings.add(read(square, file, how)));
    for (String name : skipped) {
      readings.add(
          SquareReading.failed(Failure.checked(() -> Square.parse(name, options.side)), "skipped"));
    }
    Survey survey = new Survey(plan, readings);
    SurveyOutcome outcome = SurveyOutcome.of(survey);
    publish(outcome, List.of(outcome.summary()), () -> SurveyReport.of(survey, folder));
    return outcome.stage() == Survey.Stage.FAILED ? 2 : 0;
  }

  private Map<Square, Path> files() {
    Map<Square, Path> files = new LinkedHashMap<>();
    for (Path file : RecordingInputs.recordingsIn(folder)) {
      Matcher name = SQUARE_AT_END.matcher(Recordings.nameOf(file));
      if (!name.find()) {
        warn(file + ": its name ends in no square, so it is left out");
        continue;
      }
      String text = (name.group(1) == null ? "" : name.group(1)) + name.group(2);
      Square square = Failure.checked(file + ": ", () -> Square.parse(text, options.side));
      Path other = files.put(square, file);
      if (other != null) {
        throw Failure.usage(
            "%s and %s are both square %s; keep one".formatted(other, file, square));
      }
    }
    if (files.isEmpty()) {
      throw Failure.usage(folder + ": no file names its square; use names such as front-13.csv");
    }
    return files;
  }

  private SquareReading read(Square square, Path file, ReadOptions how) {
    try {
      SquareReading reading = SquareReading.of(square, readVoltages(file, how));
      if (!reading.problem().isEmpty()) {
        warn(file + ": " + reading.problem());
      }
      return reading;
    } catch (Failure e) {
      warn(String.valueOf(e.getMessage()));
      return SquareReading.failed(square, String.valueOf(e.getMessage()));
    }
  }
}
