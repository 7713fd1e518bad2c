package dev.leadline.gateway.clock;

import java.util.OptionalDouble;

/** Maps one stream's indexes to wall time, in microseconds since 1970 UTC. */
public sealed interface StreamClock permits StreamClock.Exact, ArrivalClock {
  double MICROS_PER_SECOND = 1e6;

  /** Returns a clock that learns from when samples arrive. */
  static StreamClock estimated(double nominalRateHz) {
    return new ArrivalClock(nominalRateHz);
  }

  /** Notes that a sample had been taken by some time. */
  void observe(long index, long arrivalMicros);

  /** Returns when a sample was taken. Call it only after an observation. */
  long microsAt(long index);

  /** Returns the real sampling rate in Hz, once it is known. */
  OptionalDouble trueRateHz();

  /** Returns whether a sample cannot have been taken yet, so that the device's count has leapt. */
  boolean isInFuture(long index, long nowMicros);

  /** Returns the rate in Hz at which samples come, if it is too far from nominal to be drift. */
  OptionalDouble wrongRateHz();

  /** The clock of a replay, which may be played at any speed. */
  record Exact(long startMicros, double rateHz) implements StreamClock {
    @Override
    public void observe(long index, long arrivalMicros) {}

    @Override
    public long microsAt(long index) {
      return startMicros + Math.round(index * MICROS_PER_SECOND / rateHz);
    }

    @Override
    public OptionalDouble trueRateHz() {
      return OptionalDouble.of(rateHz);
    }

    @Override
    public boolean isInFuture(long index, long nowMicros) {
      return false;
    }

    @Override
    public OptionalDouble wrongRateHz() {
      return OptionalDouble.empty();
    }
  }
}
