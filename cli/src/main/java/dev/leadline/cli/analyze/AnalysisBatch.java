package dev.leadline.cli.analyze;

import dev.leadline.cli.FileErrors;
import dev.leadline.cli.ProgressBar;
import dev.leadline.reports.holter.Summary;
import dev.leadline.reports.results.AnalysisJob;
import dev.leadline.reports.results.TerminalSummary;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.LoggerFactory;

/** Runs jobs on all cores, and prints their results in the order given. */
final class AnalysisBatch {
  private static final long REDRAW_MILLIS = 200;

  private final List<AnalysisJob> jobs;
  private final PrintWriter out;
  private final PrintWriter err;
  private final ProgressBar bar;

  AnalysisBatch(List<AnalysisJob> jobs, PrintWriter out, PrintWriter err, boolean terminal) {
    this.jobs = jobs;
    this.out = out;
    this.err = err;
    bar = new ProgressBar(err, terminal);
  }

  /** Returns the exit status. A job that fails does not stop the others. */
  int run() throws InterruptedException {
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      Deque<Future<Summary>> results = new ArrayDeque<>();
      jobs.forEach(job -> results.add(threads.submit(job::run)));
      int status = 0;
      int failed = 0;
      for (AnalysisJob job : jobs) {
        int own = print(job, results.removeFirst());
        status = status == 1 || own == 0 ? status : own;
        failed += own == 0 ? 0 : 1;
      }
      if (jobs.size() > 1) {
        out.println("Analysed " + (jobs.size() - failed) + " of " + jobs.size() + " recordings.");
        out.flush();
      }
      return status;
    } finally {
      threads.shutdownNow();
    }
  }

  private int print(AnalysisJob job, Future<Summary> result) throws InterruptedException {
    try {
      TerminalSummary.lines(await(result), job.folder()).forEach(out::println);
      out.flush();
      return 0;
    } catch (ExecutionException e) {
      LoggerFactory.getLogger(AnalysisBatch.class).debug("An analysis failed", e);
      Failure failure =
          e.getCause() instanceof IOException io
              ? FileErrors.failure(job.file(), io)
              : Failure.of(
                  job.file() + ": " + e.getCause() + "; run with LEADLINE_LOG=DEBUG to see where",
                  e);
      err.println("leadline: " + TerminalSummary.printable(String.valueOf(failure.getMessage())));
      err.flush();
      return failure.exitStatus();
    }
  }

  private Summary await(Future<Summary> result) throws InterruptedException, ExecutionException {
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
