package dev.leadline.gateway.clock;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Learns a device's rate and offset from when its samples arrive.
 *
 * <p>A sample's nominal time is its index over the nominal rate, and its lag is how long after that
 * it arrived. The promptest arrival of each second goes into a {@link LowerEnvelope}, whose slope
 * is the drift. A step in the lag, as when the wall clock is set or a loss went unseen, moves the
 * line and leaves its slope alone.
 */
final class ArrivalClock implements StreamClock {
  /** Seconds of arrivals before the slope is believed, and before a rise is taken for a step. */
  private static final int EVIDENCE_SECONDS = 20;

  /** Until the slope is believed, the lag is the least of this many seconds. */
  private static final int EARLY_SECONDS = 3;

  private static final double STEP_SECONDS = 0.06;
  private static final double MOST_DRIFT = 0.1;
  private static final double FUTURE_SECONDS = 5;

  /** How fast the line may part from the truth while nothing arrives, as a share of that time. */
  private static final double SLOPE_DOUBT = 0.002;

  private final double nominalRateHz;
  private final LowerEnvelope envelope = new LowerEnvelope();
  private final double[] recentExcess = new double[EVIDENCE_SECONDS];
  private int recentCount;
  private long firstIndex = -1;
  private long firstMicros;
  private long lastIndex;
  private boolean settled;
  private double earlyLag;
  private double wrongRateHz = Double.NaN;

  private long secondStartMicros;
  private double bestTime;
  private double bestLag;
  private double previousTime;

  ArrivalClock(double nominalRateHz) {
    this.nominalRateHz = nominalRateHz;
  }

  @Override
  public void observe(long index, long arrivalMicros) {
    if (firstIndex < 0) {
      firstIndex = index;
      firstMicros = arrivalMicros;
      secondStartMicros = arrivalMicros;
    } else if (index <= lastIndex) {
      return;
    }
    lastIndex = index;
    double time = nominalTime(index);
    double lag = (arrivalMicros - firstMicros) / MICROS_PER_SECOND - time;
    boolean newSecond = Math.abs(arrivalMicros - secondStartMicros) >= MICROS_PER_SECOND;
    if (newSecond) {
      learn(bestTime, bestLag);
      secondStartMicros = arrivalMicros;
    }
    if (newSecond || lag - line(time) < bestLag - line(bestTime)) {
      bestTime = time;
      bestLag = lag;
    }
  }

  @Override
  public long microsAt(long index) {
    double time = nominalTime(index);
    // No sample can have been taken after it arrived, whatever the line says.
    double lag = line(time) + Math.min(0, bestLag - line(bestTime));
    return firstMicros + Math.round((time + lag) * MICROS_PER_SECOND);
  }

  @Override
  public OptionalDouble trueRateHz() {
    return settled ? OptionalDouble.of(slopeRateHz()) : OptionalDouble.empty();
  }

  @Override
  public boolean isInFuture(long index, long nowMicros) {
    double allowed = FUTURE_SECONDS + MOST_DRIFT * (index - lastIndex) / nominalRateHz;
    return firstIndex >= 0 && (microsAt(index) - nowMicros) / MICROS_PER_SECOND > allowed;
  }

  @Override
  public OptionalDouble wrongRateHz() {
    return Double.isNaN(wrongRateHz) ? OptionalDouble.empty() : OptionalDouble.of(wrongRateHz);
  }

  private double nominalTime(long index) {
    return (index - firstIndex) / nominalRateHz;
  }

  private double slopeRateHz() {
    return nominalRateHz / (1 + envelope.slope());
  }

  private double line(double time) {
    return settled ? envelope.at(time) : earlyLag;
  }

  private void learn(double time, double lag) {
    if (settled) {
      followSteps(lag - envelope.at(time), time - previousTime);
    } else {
      remember(lag);
      earlyLag = least(Math.max(0, recentCount - EARLY_SECONDS), recentCount);
    }
    previousTime = time;
    envelope.add(time, lag);
    if (envelope.size() < EVIDENCE_SECONDS) {
      return;
    }
    if (Math.abs(envelope.slope()) > MOST_DRIFT) {
      wrongRateHz = slopeRateHz();
      envelope.clear();
      earlyLag = lag;
      settle(false);
    } else if (!settled) {
      wrongRateHz = Double.NaN;
      settle(true);
    }
  }

  private void settle(boolean now) {
    settled = now;
    recentCount = 0;
  }

  private void followSteps(double excess, double secondsSinceLast) {
    remember(excess);
    if (excess < -STEP_SECONDS - SLOPE_DOUBT * secondsSinceLast) {
      envelope.raise(excess);
      recentCount = 0;
    } else if (recentCount == EVIDENCE_SECONDS) {
      double earlier = least(0, EVIDENCE_SECONDS / 2);
      double later = least(EVIDENCE_SECONDS / 2, EVIDENCE_SECONDS);
      boolean catchingUp = later < earlier - STEP_SECONDS;
      if (Math.min(earlier, later) > STEP_SECONDS && !catchingUp) {
        envelope.raise(Math.min(earlier, later));
        recentCount = 0;
      }
    }
  }

  private void remember(double value) {
    if (recentCount == EVIDENCE_SECONDS) {
      System.arraycopy(recentExcess, 1, recentExcess, 0, --recentCount);
    }
    recentExcess[recentCount++] = value;
  }

  private double least(int from, int to) {
    return Arrays.stream(recentExcess, from, to).min().orElseThrow();
  }
}
