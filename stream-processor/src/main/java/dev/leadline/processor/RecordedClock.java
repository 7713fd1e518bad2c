package dev.leadline.processor;

import dev.leadline.schemas.avro.SampleBlock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** What the gateway recorded in a stream's latest block: how its samples map to wall time. */
record RecordedClock(
    String streamId,
    String gatewayId,
    double rateHz,
    double trueRateHz,
    long index,
    long indexAtMicros,
    long receivedAtMs) {

  static RecordedClock of(SampleBlock block) {
    Instant first = block.getFirstSampleAt();
    return new RecordedClock(
        block.getStreamId(),
        block.getGatewayId(),
        block.getRateHz(),
        block.getTrueRateHz(),
        block.getFirstIndex(),
        first.getEpochSecond() * 1_000_000 + first.getNano() / 1000,
        block.getReceivedAt().toEpochMilli());
  }

  /** Returns the wall time of an instant in the engine's seconds. */
  Instant at(double seconds) {
    double micros = (seconds * rateHz - (double) index) / trueRateHz * 1e6;
    return Instant.EPOCH.plus(indexAtMicros + Math.round(micros), ChronoUnit.MICROS);
  }

  long indexAt(double seconds) {
    return Math.round(seconds * rateHz);
  }

  /** Returns the real length of one of the engine's seconds. */
  double stretch() {
    return rateHz / trueRateHz;
  }

  Instant receivedAt() {
    return Instant.ofEpochMilli(receivedAtMs);
  }
}
