package dev.leadline.cli.placement;

import dev.leadline.cli.FileErrors;
import dev.leadline.cli.Subcommand;
import dev.leadline.placement.AnalysedRecording;
import dev.leadline.placement.lans.Square.Side;
import dev.leadline.placement.lans.SurveyPlan;
import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.source.Text;
import dev.leadline.reports.Json;
import dev.leadline.reports.page.Page;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where every placement command's result goes: the terminal, summary.json and report.html. */
abstract class StudyCommand extends Subcommand {
  private static final int FORMAT_VERSION = 1;
  private static final MathContext DIGITS = new MathContext(5);
  private static final Json JSON =
      Json.EXACT
          .inAscii()
          .withNumbers(value -> new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString());

  @Option(
      names = "--json",
      description = "Prints the result as JSON, and writes files only if --out is given.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Gets report.html and summary.json. Default: leadline-results/placement-COMMAND.")
  private @Nullable Path out;

  /** Returns the folder for files, if any are to be written. */
  Optional<Path> folder() {
    Path usual = Path.of("leadline-results", "placement-" + commandName());
    return Optional.ofNullable(out == null && !json ? usual : out);
  }

  @Override
  protected void warn(String message) {
    super.warn(printable(message));
  }

  /** Reads a recording whose amplitudes will be compared, and warns if they have no unit. */
  AnalysedRecording readVoltages(Path file, ReadOptions options) {
    RecordingInputs.Signal signal = RecordingInputs.read(file, options);
    if (!signal.calibrated()) {
      warn(file + ": it has no unit, so its amplitudes are not comparable; give --units");
    }
    return signal.analyse();
  }

  /** Gives a result as JSON or as lines for a person, and writes the files. */
  void publish(Object result, List<String> lines, Supplier<Page> report) {

    Optional<Path> folder = folder();
    try {
      String text = JSON.text(Json.versioned(FORMAT_VERSION, result));
      if (folder.isPresent()) {
        Files.createDirectories(folder.get());
        Files.writeString(folder.get().resolve("summary.json"), text + "\n");
        report.get().write(folder.get().resolve("report.html"));
      }
      if (json) {
        print(text);
      } else {
        lines.forEach(line -> print(printable(line)));
        print("Report: " + folder.orElseThrow().resolve("report.html"));
      }
    } catch (IOException e) {
      throw FileErrors.failure(folder.orElse(Path.of("")), e);
    }
  }

  /** A terminal may have any encoding, so units are spelt in ASCII. */
  private static String printable(String text) {
    return Text.oneLine(text).replace('µ', 'u').replace("°", " deg").replace('–', '-');
  }

  /** The flags that choose a LANS plan. */
  static final class PlanOptions {
    @Option(names = "--side", paramLabel = "SIDE", description = "front (the default) or back.")
    Side side = Side.FRONT;

    @Option(
        names = "--squares",
        paramLabel = "SQUARE",
        split = ",",
        description = "The coarse squares; F13 or B7 names a side. Default: the paper's.")
    private List<String> squares = new ArrayList<>();

    @Option(names = "--modules", paramLabel = "N", description = "How many modules. Default: 1.")
    private int modules = 1;

    SurveyPlan plan() {
      return Failure.checked(() -> SurveyPlan.parse(squares, side, modules));
    }
  }
}
