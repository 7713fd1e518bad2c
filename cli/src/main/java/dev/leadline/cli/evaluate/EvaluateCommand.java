package dev.leadline.cli.evaluate;

import dev.leadline.cli.EngineOptions;
import dev.leadline.cli.FileErrors;
import dev.leadline.cli.Subcommand;
import dev.leadline.ecg.Engine;
import dev.leadline.evaluation.Evaluation;
import dev.leadline.recordings.source.Text;
import dev.leadline.reports.Json;
import dev.leadline.reports.results.AnalysisJob;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code leadline evaluate}. */
@Command(
    name = "evaluate",
    description = "Scores beats, HRV, wave boundaries and alerts against reference annotations.")
public final class EvaluateCommand extends Subcommand implements Callable<Integer> {
  /** How many folders down data sets are looked for. */
  private static final int DEEPEST = 3;

  private static final String NO_REFERENCE =
      "no record has a reference; each .hea needs an .atr, or a line in labels.csv";

  @Parameters(
      paramLabel = "DATA_DIR",
      description =
          "WFDB records with .atr files, per-lead wave annotations, or a labels.csv; or a folder"
              + " of such data sets.")
  private Path folder;

  @Option(
      names = "--boundary-lead",
      paramLabel = "LEAD",
      description = "Scores wave boundaries on this lead against RECORD.LEAD. Default: ii.")
  private String boundaryLead = "ii";

  @Option(names = "--json", description = "Prints JSON in place of tables.")
  private boolean json;

  @Mixin private EngineOptions engine;

  private final Map<String, Object> scored = new LinkedHashMap<>();
  private final Map<String, String> passedOver = new LinkedHashMap<>();
  private int status;

  @Override
  public Integer call() throws InterruptedException {
    if (!Files.isDirectory(folder)) {
      throw Failure.usage(folder + ": this is not a folder; give the one that holds the records");
    }
    Evaluation.Plan plan = plan();
    try {
      Evaluation evaluation = new Evaluation(folder, plan);
      List<Path> headers = evaluation.headers();
      if (headers.isEmpty()) {
        scoreAll(plan);
      } else {
        DataSetRun.score(evaluation, headers).forEach(this::report);
        noteAbsent(folder, evaluation);
        if (json) {
          print(Json.EXACT.text(evaluation.tables().figures()));
        } else {
          printTables(evaluation);
        }
      }
      return status;
    } catch (IOException e) {
      throw FileErrors.failure(folder, e);
    }
  }

  private void scoreAll(Evaluation.Plan plan) throws IOException, InterruptedException {
    for (Path set : subfolders(folder)) {
      visit(set, plan, 1);
    }
    passedOver.forEach((name, reason) -> say("Passed over " + name + ": " + reason));
    if (scored.isEmpty()) {
      throw Failure.usage(
          folder + ": " + (passedOver.isEmpty() ? NO_REFERENCE : "no data set could be scored"));
    }
    if (json) {
      print(Json.EXACT.text(new TreeMap<>(Map.of("data_sets", scored, "passed_over", passedOver))));
    }
  }

  /** Scores a folder, or else those in it. Bad labels stop only their own data set. */
  private void visit(Path set, Evaluation.Plan plan, int depth) throws InterruptedException {
    String name = folder.relativize(set).toString();
    try {
      Evaluation evaluation = new Evaluation(set, plan);
      List<Path> headers = evaluation.headers();
      List<Path> inner = headers.isEmpty() && depth < DEEPEST ? subfolders(set) : List.of();
      if (!headers.isEmpty()) {
        scoreOneOfMany(name, evaluation, headers);
      } else if (inner.isEmpty()) {
        passedOver.put(name, "no record has a reference");
      }
      for (Path next : inner) {
        visit(next, plan, depth + 1);
      }
    } catch (IOException e) {
      Failure failure = FileErrors.failure(set, e);
      passedOver.put(name, String.valueOf(failure.getMessage()));
      status = Math.max(status, failure.exitStatus());
    }
  }

  /** Some data sets are published without their signals, so one with none to read is no fault. */
  private void scoreOneOfMany(String name, Evaluation evaluation, List<Path> headers)
      throws IOException, InterruptedException {
    List<Failure> failures = DataSetRun.score(evaluation, headers);
    if (failures.size() == headers.size()
        && failures.stream().allMatch(failure -> failure.exitStatus() == ExitCode.USAGE)) {
      passedOver.put(name, "no record can be read; " + failures.get(0).getMessage());
      return;
    }
    failures.forEach(this::report);
    noteAbsent(folder.resolve(name), evaluation);
    if (!json) {
      print((scored.isEmpty() ? "" : System.lineSeparator()) + "== " + Text.oneLine(name));
      printTables(evaluation);
    }
    scored.put(name, evaluation.tables().figures());
  }

  private static List<Path> subfolders(Path parent) throws IOException {
    try (Stream<Path> files = Files.list(parent)) {
      return files
          .filter(Files::isDirectory)
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .sorted()
          .toList();
    }
  }

  private void noteAbsent(Path set, Evaluation evaluation) throws IOException {
    List<String> absent = evaluation.absent();
    if (!absent.isEmpty()) {
      warn(
          "%s: no .hea for %d of the records in labels.csv, such as %s; they are left out"
              .formatted(set, absent.size(), Text.quoted(absent.get(0))));
    }
  }

  private void printTables(Evaluation evaluation) {
    evaluation.tables().printText(out());
    out().flush();
  }

  /** One bad record does not stop the others, but does set the exit status. */
  private void report(Failure failure) {
    warn(String.valueOf(failure.getMessage()));
    status = Math.max(status, failure.exitStatus());
  }

  private Evaluation.Plan plan() {
    AnalysisJob.Plan plan = engine.plan(Map.of());
    return new Evaluation.Plan(
        plan.read(),
        (name, ecg) -> new Engine(plan.engine().apply(ecg)),
        plan.limits(),
        boundaryLead);
  }
}
