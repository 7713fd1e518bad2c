package dev.leadline.cli.analyze;

import dev.leadline.cli.EngineOptions;
import dev.leadline.cli.FileErrors;
import dev.leadline.cli.ProgressBar;
import dev.leadline.cli.RecordingOptions;
import dev.leadline.cli.Subcommand;
import dev.leadline.reports.holter.Summary;
import dev.leadline.reports.results.AnalysisJob;
import dev.leadline.reports.results.ResultFiles;
import dev.leadline.reports.results.TerminalSummary;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code leadline analyze}. */
@Command(
    name = "analyze",
    description = "Finds the beats and alerts in recordings, and writes a report for each.")
public final class AnalyzeCommand extends Subcommand implements Callable<Integer> {
  private static final long REDRAW_MILLIS = 200;

  @Parameters(arity = "1..*", paramLabel = "RECORDING", description = RecordingOptions.FORMATS)
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "leadline-results",
      description = "Gets a folder for each recording. Default: ${DEFAULT-VALUE}.")
  private Path out;

  @Option(names = "--no-report", description = "Leaves out report.html.")
  private boolean noReport;

  @Option(
      names = "--mains",
      paramLabel = "HZ",
      description = "The mains frequency: auto (the default), 50 or 60.")
  private @Nullable String mains;

  @Mixin private EngineOptions engine;

  @Override
  public Integer call() throws InterruptedException {
    AnalysisJob.Plan plan = engine.plan(mains == null ? Map.of() : Map.of("engine.mains", mains));
    try {
      Files.createDirectories(out);
    } catch (IOException e) {
      throw FileErrors.failure(out, e);
    }
    List<String> names = ResultFiles.folderNames(files);
    List<AnalysisJob> jobs =
        IntStream.range(0, files.size())
            .mapToObj(
                i -> new AnalysisJob(files.get(i), out.resolve(names.get(i)), plan, !noReport))
            .toList();

    return run(jobs);
  }

  /**
   * Runs the jobs on all cores, and prints their results in order. One that fails does not stop the
   * others.
   */
  private int run(List<AnalysisJob> jobs) throws InterruptedException {
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      Deque<Future<Summary>> results = new ArrayDeque<>();
      jobs.forEach(job -> results.add(threads.submit(job::run)));
      int status = 0;
      int failed = 0;
      for (AnalysisJob job : jobs) {
        int own = finish(job, jobs, results.removeFirst());
        status = status == 1 || own == 0 ? status : own;
        failed += own == 0 ? 0 : 1;
      }
      if (jobs.size() > 1) {
        print("Analysed " + (jobs.size() - failed) + " of " + jobs.size() + " recordings.");
      }
      return status;
    } finally {
      threads.shutdownNow();
    }
  }

  private int finish(AnalysisJob job, List<AnalysisJob> jobs, Future<Summary> result)
      throws InterruptedException {
    try {
      TerminalSummary.lines(await(result, jobs), job.folder()).forEach(this::print);
      return 0;
    } catch (ExecutionException e) {
      LoggerFactory.getLogger(AnalyzeCommand.class).debug("An analysis failed", e);
      Failure failure =
          e.getCause() instanceof IOException io
              ? FileErrors.failure(job.file(), io)
              : Failure.of(
                  job.file() + ": " + e.getCause() + "; run with LEADLINE_LOG=DEBUG to see where",
                  e);
      warn(String.valueOf(failure.getMessage()));
      return failure.exitStatus();
    }
  }

  private Summary await(Future<Summary> result, List<AnalysisJob> jobs)
      throws InterruptedException, ExecutionException {
    ProgressBar bar = progressBar();
    try {
      while (true) {
        try {
          return result.get(REDRAW_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          double share = jobs.stream().mapToDouble(AnalysisJob::doneShare).average().orElse(1);
          int done = (int) jobs.stream().filter(job -> job.doneShare() == 1).count();
          bar.draw(share, jobs.size() > 1 ? done + " of " + jobs.size() + " files" : "");
        }
      }
    } finally {
      bar.erase();
    }
  }
}
