package dev.leadline.loadtest.bench;

import dev.leadline.service.Failure;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** The benchmarks' ways to wait, none of them without end. */
final class BoundedWait {
  /** How long a step that should take seconds may take on an overloaded machine. */
  static final Duration LONG = Duration.ofMinutes(2);

  private static final Duration POLL = Duration.ofMillis(100);

  private BoundedWait() {}

  static void sleep(Duration time) {
    try {
      TimeUnit.NANOSECONDS.sleep(time.toNanos());
    } catch (InterruptedException e) {
      throw stopped(e);
    }
  }

  /** Returns whether a condition came to hold in time. */
  static boolean within(Duration time, BooleanSupplier condition) {
    long deadline = System.nanoTime() + time.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() >= deadline) {
        return false;
      }
      sleep(POLL);
    }
    return true;
  }

  /** Returns whether a condition came to hold, waiting for as long as a figure keeps changing. */
  static boolean whileMoving(LongSupplier figure, BooleanSupplier condition) {
    long before;
    do {
      before = figure.getAsLong();
      if (within(LONG, condition)) {
        return true;
      }
    } while (figure.getAsLong() != before);
    return false;
  }

  /** Returns Kafka's answer, which its client times out, or throws a {@link Failure}. */
  static <T> T answer(Future<T> answer, String failure) {
    try {
      return answer.get();
    } catch (ExecutionException e) {
      throw Failure.of(failure + ": " + e.getMessage(), e);
    } catch (InterruptedException e) {
      throw stopped(e);
    }
  }

  private static Failure stopped(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return Failure.of("the benchmark was stopped", cause);
  }
}
