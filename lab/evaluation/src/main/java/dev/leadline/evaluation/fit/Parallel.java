package dev.leadline.evaluation.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Spreads numbered tasks over the cores, so that the result does not depend on how many there are.
 */
final class Parallel {
  private Parallel() {}

  /** Returns the results in order. Tasks are started in order too, so put long ones first. */
  static <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results =
        Collections.synchronizedList(new ArrayList<>(Collections.nCopies(count, null)));
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(
            core -> {
              for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                results.set(i, task.apply(i));
              }
            });
    return List.copyOf(results);
  }
}
