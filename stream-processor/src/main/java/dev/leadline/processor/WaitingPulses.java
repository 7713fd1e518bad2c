package dev.leadline.processor;

import dev.leadline.schemas.SamplesMark;
import dev.leadline.schemas.avro.Pulse;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Pulses that were read before the samples which they vouch for, as happens when the two topics'
 * partitions have different brokers and one fails. Passed on then, they would make live devices
 * seem silent. They are not saved, since the next pulse says all that a lost one did.
 */
final class WaitingPulses {
  /** Samples that have expired unread never come, and must not hold up later pulses for ever. */
  private static final long LONGEST_WAIT_MS = 30_000;

  /** A pulse with its record's timestamp and {@link SamplesMark}. */
  record Waiting(Pulse pulse, long timestamp, long mark) {}

  private final Queue<Waiting> queue = new ArrayDeque<>();

  void add(Waiting newest) {
    queue.add(newest);
    while (Math.abs(newest.timestamp() - queue.element().timestamp()) > LONGEST_WAIT_MS) {
      queue.remove();
    }
  }

  /** Takes the oldest pulse, if the samples up to an offset include all that it follows. */
  @Nullable Waiting takeDue(long analysedOffset) {
    Waiting oldest = queue.peek();
    return oldest != null && oldest.mark() <= analysedOffset ? queue.remove() : null;
  }
}
