package dev.leadline.gateway.link;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** Waits between attempts that double up to a limit, with jitter so that a fleet spreads out. */
public final class Backoff {
  private static final long FIRST_MILLIS = 250;
  private static final long LONGEST_MILLIS = 4000;

  /** A link that lasted this long has worked, so its loss starts the waits afresh. */
  private static final long WORKED_NANOS = TimeUnit.SECONDS.toNanos(30);

  private long millis = FIRST_MILLIS;
  private long askedNanos = System.nanoTime();

  /** Returns how long to wait before the next attempt. */
  public long nextMillis() {
    if (System.nanoTime() - askedNanos > WORKED_NANOS) {
      millis = FIRST_MILLIS;
    }
    askedNanos = System.nanoTime();
    long wait = ThreadLocalRandom.current().nextLong(millis * 3 / 4, millis + 1);
    millis = Math.min(LONGEST_MILLIS, 2 * millis);
    return wait;
  }
}
