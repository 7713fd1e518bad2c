package dev.leadline.loadtest.bench;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/**
 * The transit times of the results whose frames were due in one stretch of time. A result counts
 * however late it is read, so a stall cannot hide.
 */
final class TransitWindow {
  private static final int DIGITS = 3;
  private static final double MICROS_PER_MILLI = 1000;

  final long fromNanos;
  final long toNanos;

  private final Histogram transitMicros = new Histogram(DIGITS);

  /** Starts now. */
  TransitWindow(Duration length) {
    fromNanos = System.nanoTime();
    toNanos = fromNanos + length.toNanos();
  }

  synchronized void add(long scheduledNanos, long readNanos) {
    if (scheduledNanos >= fromNanos && scheduledNanos < toNanos) {
      transitMicros.recordValue(
          TimeUnit.NANOSECONDS.toMicros(Math.max(0, readNanos - scheduledNanos)));
    }
  }

  synchronized long results() {
    return transitMicros.getTotalCount();
  }

  /** Returns a percentile in milliseconds, or NaN if no result came. */
  synchronized double transitMs(double percent) {
    return results() == 0
        ? Double.NaN
        : transitMicros.getValueAtPercentile(percent) / MICROS_PER_MILLI;
  }
}
