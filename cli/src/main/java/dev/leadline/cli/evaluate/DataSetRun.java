package dev.leadline.cli.evaluate;

import dev.leadline.cli.FileErrors;
import dev.leadline.evaluation.AnalysedRecord;
import dev.leadline.evaluation.Evaluation;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.slf4j.LoggerFactory;

/** Analyses a data set's records on all cores, and scores them in order. */
final class DataSetRun {
  private DataSetRun() {}

  /** Returns a failure for each record that could not be scored; it does not stop the others. */
  static List<Failure> score(Evaluation evaluation, List<Path> headers)
      throws InterruptedException {
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      Deque<Future<AnalysedRecord>> analyses = new ArrayDeque<>();
      headers.forEach(header -> analyses.add(threads.submit(() -> evaluation.analyse(header))));
      List<Failure> failures = new ArrayList<>();
      for (Path header : headers) {
        try {
          evaluation.score(analyses.removeFirst().get());
        } catch (IOException e) {
          failures.add(FileErrors.failure(header, e));
        } catch (ExecutionException e) {
          failures.add(failure(header, e));
        }
      }
      return failures;
    } finally {
      threads.shutdownNow();
    }
  }

  private static Failure failure(Path header, ExecutionException error) {
    Throwable cause = error.getCause();
    if (cause instanceof IOException io) {
      return FileErrors.failure(header, io);
    } else if (cause instanceof Failure failure) {
      return failure;
    } else if (cause instanceof IllegalArgumentException) {
      return Failure.usage(header + ": " + cause.getMessage());
    }
    LoggerFactory.getLogger(DataSetRun.class).debug("An analysis failed", error);
    return Failure.of(header + ": " + cause + "; run with LEADLINE_LOG=DEBUG to see where", error);
  }
}
