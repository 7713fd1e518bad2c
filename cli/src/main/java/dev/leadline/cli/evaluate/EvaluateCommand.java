package dev.leadline.cli.evaluate;

import dev.leadline.cli.ConfigOptions;
import dev.leadline.cli.FileErrors;
import dev.leadline.cli.RecordingOptions;
import dev.leadline.ecg.limits.Limits;
import dev.leadline.evaluation.Evaluation;
import dev.leadline.evaluation.Tables;
import dev.leadline.processor.AnalysisSettings;
import dev.leadline.reports.Json;
import dev.leadline.service.Failure;
import dev.leadline.service.LimitSettings;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code leadline evaluate}. */
@Command(
    name = "evaluate",
    description = "Scores beats, HRV, wave boundaries and alerts against reference annotations.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class EvaluateCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DATA_DIR",
      description = "WFDB records with .atr files, per-lead wave annotations, or a labels.csv.")
  private Path folder;

  @Option(
      names = "--detector",
      paramLabel = "NAME",
      description = "leadline (the default), or pan-tompkins as a baseline.")
  private @Nullable String detector;

  @Option(
      names = "--boundary-lead",
      paramLabel = "LEAD",
      description = "Scores wave boundaries on this lead against RECORD.LEAD. Default: ii.")
  private String boundaryLead = "ii";

  @Option(names = "--json", description = "Prints JSON in place of tables.")
  private boolean json;

  @Mixin private RecordingOptions recording;
  @Mixin private ConfigOptions config;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    if (!Files.isDirectory(folder)) {
      throw Failure.usage(folder + ": this is not a folder; give the one that holds the records");
    }
    try (Stream<Path> files = Files.list(folder)) {
      Evaluation evaluation = new Evaluation(folder, plan());
      List<Path> headers =
          files
              .filter(file -> file.toString().endsWith(".hea"))
              .filter(evaluation::scores)
              .sorted()
              .toList();
      if (headers.isEmpty()) {
        throw Failure.usage(
            folder
                + ": no record has a reference; each .hea needs an .atr, or a line in labels.csv");
      }
      int status = 0;
      for (Path header : headers) {
        status = Math.max(status, add(evaluation, header));
      }
      print(evaluation.tables());
      return status;
    } catch (IOException e) {
      throw FileErrors.failure(folder, e);
    }
  }

  /** One bad record does not stop the others, but does set the exit status. */
  private int add(Evaluation evaluation, Path header) {
    try {
      evaluation.add(header);
      return 0;
    } catch (IOException e) {
      return report(FileErrors.failure(header, e));
    } catch (Failure e) {
      return report(e);
    } catch (IllegalArgumentException e) {
      return report(Failure.usage(header + ": " + e.getMessage()));
    }
  }

  private int report(Failure failure) {
    spec.commandLine().getErr().println("leadline: " + failure.getMessage());
    return failure.exitStatus();
  }

  private void print(Tables tables) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(Json.EXACT.text(tables.figures()));
    } else {
      tables.printText(out);
    }
    out.flush();
  }

  private Evaluation.Plan plan() {
    Settings settings =
        config.settings(detector == null ? Map.of() : Map.of("engine.detector", detector));
    return new Evaluation.Plan(
        recording.readOptions(),
        ecg -> AnalysisSettings.engine(settings, ecg.rateHz(), ecg.profile(), ecg.channels()),
        LimitSettings.read(settings, Limits.STANDARD::with),
        boundaryLead);
  }
}
