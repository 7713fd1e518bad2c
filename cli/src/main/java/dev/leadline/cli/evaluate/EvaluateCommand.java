package dev.leadline.cli.evaluate;

import dev.leadline.cli.EngineOptions;
import dev.leadline.cli.FileErrors;
import dev.leadline.cli.Subcommand;
import dev.leadline.ecg.Engine;
import dev.leadline.evaluation.Evaluation;
import dev.leadline.reports.Json;
import dev.leadline.reports.results.AnalysisJob;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code leadline evaluate}. */
@Command(
    name = "evaluate",
    description = "Scores beats, HRV, wave boundaries and alerts against reference annotations.")
public final class EvaluateCommand extends Subcommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DATA_DIR",
      description = "WFDB records with .atr files, per-lead wave annotations, or a labels.csv.")
  private Path folder;

  @Option(
      names = "--boundary-lead",
      paramLabel = "LEAD",
      description = "Scores wave boundaries on this lead against RECORD.LEAD. Default: ii.")
  private String boundaryLead = "ii";

  @Option(names = "--json", description = "Prints JSON in place of tables.")
  private boolean json;

  @Mixin private EngineOptions engine;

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
      if (json) {
        print(Json.EXACT.text(evaluation.tables().figures()));
      } else {
        evaluation.tables().printText(out());
        out().flush();
      }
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
    warn(String.valueOf(failure.getMessage()));
    return failure.exitStatus();
  }

  private Evaluation.Plan plan() {
    AnalysisJob.Plan plan = engine.plan(Map.of());
    return new Evaluation.Plan(
        plan.read(), (name, ecg) -> new Engine(plan.engine().apply(ecg)), plan.limits(), boundaryLead);
  }
}
