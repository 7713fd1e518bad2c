package dev.leadline.cli;

import dev.leadline.service.Failure;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/**
 * Turns Ctrl-C and SIGTERM into an orderly stop: the command's own thread wakes, closes what it
 * opened, and the process ends with the command's exit status.
 */
public final class Shutdown {
  private static final int LONGEST_STOP_SECONDS = 40;
  private static final CompletableFuture<Boolean> REQUESTED = new CompletableFuture<>();
  private static final CompletableFuture<Integer> EXIT_STATUS = new CompletableFuture<>();

  /** Whether the command will notice a request. Any other is simply ended by the signal. */
  private static volatile boolean listening;

  private Shutdown() {}

  /** Runs the process's one command, and exits with its status. */
  static void runAndExit(IntSupplier command) {
    Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::onExit, "shutdown"));
    int status = 1;
    try {
      status = command.getAsInt();
    } finally {
      EXIT_STATUS.complete(status);
    }
    System.exit(status);
  }

  /** Promises that the command will go on to {@link #await}, so a signal should wait for it. */
  public static void listen() {
    listening = true;
  }

  /** Waits for a signal. */
  public static void await() {
    await(new CompletableFuture<>());
  }

  /**
   * Waits for a signal or for {@code work}, and returns whether the work was done. If it fails, a
   * {@link Failure} is thrown.
   */
  public static boolean await(CompletableFuture<?> work) {
    listen();
    try {
      CompletableFuture.anyOf(work, REQUESTED).join();
      return work.isDone();
    } catch (CompletionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw cause instanceof Failure failure
          ? failure
          : Failure.of(cause.getMessage() == null ? cause.toString() : cause.getMessage(), cause);
    }
  }

  private static void onExit() {
    if (listening && !EXIT_STATUS.isDone()) {
      REQUESTED.complete(true);
      int status = EXIT_STATUS.completeOnTimeout(1, LONGEST_STOP_SECONDS, TimeUnit.SECONDS).join();
      Runtime.getRuntime().halt(status);
    }
  }
}
