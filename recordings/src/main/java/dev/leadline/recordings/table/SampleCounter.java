package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Decimals;
import java.nio.file.Path;

/**
 * Numbers the rows of an export that states its sampling interval. Such exports round their times
 * to six digits or so, which is enough to show lost rows and a wrong interval, but not to time
 * rows.
 */
final class SampleCounter {
  static final String TITLE = "Sample index";

  private static final double ROUNDING = 2e-5;
  private static final int JUMPS_ALWAYS_ALLOWED = 50;

  private final Path file;
  private final double intervalSeconds;
  private final boolean trustsTimes;
  private long next;
  private double zero = Double.NaN;
  private long rows;
  private long jumps;

  SampleCounter(Path file, double intervalSeconds, ReadOptions options) {
    this.file = file;
    this.intervalSeconds = intervalSeconds;
    trustsTimes = options.rateHz() == null;
  }

  /** Returns the number of a row that has this time, or NaN for none. */
  String number(double seconds, long line) throws UnreadableRecording {
    double place = seconds / intervalSeconds;
    zero = Double.isNaN(zero) ? next - place : zero;
    double ahead = zero + place - next;
    rows++;
    if (trustsTimes && Math.abs(ahead) > 0.75 + ROUNDING * Math.abs(place)) {
      if (ahead < 0 || ++jumps > JUMPS_ALWAYS_ALLOWED + rows / 10) {
        throw new UnreadableRecording(
            file,
            "it states a sample every %s s, but the time on line %d disagrees; choose with --rate"
                .formatted(Decimals.brief(intervalSeconds), line));
      }
      next += Math.round(ahead);
    }
    return Long.toString(next++);
  }

  /** Returns the time from the first row to the next one. */
  double seconds() {
    return next * intervalSeconds;
  }

  /** Leaves a gap, after which the times may start anew. */
  void pause(double seconds) {
    next += Math.round(seconds / intervalSeconds);
    zero = Double.NaN;
  }
}
