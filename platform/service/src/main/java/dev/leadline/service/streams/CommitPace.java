package dev.leadline.service.streams;

import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Commits often while a topology has little to do, less often when it is busy, and seldom while it
 * is behind.
 *
 * <p>Output is visible only once committed, so commits must be frequent. But a thread does no other
 * work while it commits, and on a busy machine frequent commits leave it too little time ever to
 * catch up. So Kafka Streams' own interval is the long one, and the short one is requested from
 * here. All the tasks of a topology share one pace, from any thread.
 */
public final class CommitPace {
  static final Duration WHEN_BEHIND = Duration.ofSeconds(1);
  private static final Duration WHEN_CURRENT = Duration.ofMillis(100);

  /** A record older than this shows that the topology is behind. */
  private static final long STALE_MS = 1000;

  /** A task with more records than this in a second is busy. */
  private static final int BUSY_RECORDS = 400;

  private static final long WHEN_BUSY_MS = 300;

  private volatile long behindUntilMs;
  private volatile long busyUntilMs;

  /** One task's part in the pace. */
  public final class Task {
    private final ProcessorContext<?, ?> context;
    private boolean uncommitted;
    private long tickedMs;
    private long second;
    private int recordsInSecond;

    private Task(ProcessorContext<?, ?> context) {
      this.context = context;
    }

    /** Notes a record that has been processed, by its timestamp. */
    public void processed(long timestampMs) {
      uncommitted = true;
      long nowMs = context.currentSystemTimeMs();
      if (nowMs - timestampMs > STALE_MS) {
        behindUntilMs = nowMs + WHEN_CURRENT.toMillis();
      }
      recordsInSecond = nowMs / 1000 == second ? recordsInSecond + 1 : 1;
      second = nowMs / 1000;
      if (recordsInSecond == BUSY_RECORDS) {
        busyUntilMs = nowMs + 2 * WHEN_BEHIND.toMillis();
      }
    }

    private void tick(long nowMs) {
      // A quiet task waits for the same tick as the busy ones, or it would add a commit of its own.
      boolean due = nowMs >= busyUntilMs || nowMs / WHEN_BUSY_MS != tickedMs / WHEN_BUSY_MS;
      tickedMs = nowMs;
      if (uncommitted && due && nowMs >= behindUntilMs) {
        uncommitted = false;
        context.commit();
      }
    }
  }

  /** Call it from the processor's init. */
  public Task join(ProcessorContext<?, ?> context) {
    Task task = new Task(context);
    // From a common start, so that a thread's tasks ask together and get one commit between them.
    context.schedule(Instant.EPOCH, WHEN_CURRENT, PunctuationType.WALL_CLOCK_TIME, task::tick);
    return task;
  }
}
