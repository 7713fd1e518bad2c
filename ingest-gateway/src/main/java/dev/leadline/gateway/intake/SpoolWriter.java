package dev.leadline.gateway.intake;

import dev.leadline.gateway.spool.Entry;
import dev.leadline.gateway.spool.Spool;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Control;
import dev.leadline.schemas.avro.Pulse;
import dev.leadline.schemas.avro.SampleBlock;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.TimeUnit;

/** Where all streams' blocks and the pulses leave for the spool, stamped in order and counted. */
final class SpoolWriter {
  final String gatewayId;
  final Counter samples;
  final Counter lostSamples;
  final Counter duplicateSamples;
  final Counter bytes;
  final Counter damagedBytes;
  final Counter droppedBytes;

  private final Spool spool;
  private final InstantSource clock;
  private long stampMillis;
  private long pulseMillis;

  SpoolWriter(String gatewayId, Spool spool, InstantSource clock, MeterRegistry meters) {
    this.gatewayId = gatewayId;
    this.spool = spool;
    this.clock = clock;
    samples = meters.counter("leadline.gateway.samples");
    lostSamples = meters.counter("leadline.gateway.samples.lost");
    duplicateSamples = meters.counter("leadline.gateway.samples.duplicate");
    bytes = meters.counter("leadline.gateway.bytes");
    damagedBytes = meters.counter("leadline.gateway.bytes.damaged");
    droppedBytes = meters.counter("leadline.gateway.bytes.dropped");
  }

  static Instant instant(long micros) {
    return Instant.EPOCH
        .plusMillis(Math.floorDiv(micros, 1000))
        .plusNanos(Math.floorMod(micros, 1000) * 1000L);
  }

  long nowMicros() {
    Instant now = clock.instant();
    return TimeUnit.SECONDS.toMicros(now.getEpochSecond()) + now.getNano() / 1000;
  }

  long durable() {
    return spool.durable();
  }

  /** Fills in the gateway's part of a block, and returns the position after it in the spool. */
  long publish(SampleBlock block, long endIndex) {
    stampMillis = Math.max(stampMillis, clock.millis());
    block.setGatewayId(gatewayId);
    block.setReceivedAt(Instant.ofEpochMilli(stampMillis));
    return spool.append(
        new Entry(
            block.getLast() ? Entry.Kind.LAST_BLOCK : Entry.Kind.BLOCK,
            stampMillis,
            block.getDeviceId(),
            block.getStreamId(),
            endIndex,
            Topics.SAMPLES.serde().encode(block)));
  }

  /** Promises that all received before an instant has been published. */
  void pulse(long upToMicros, long listeningSinceMicros) {
    pulseMillis = Math.max(pulseMillis, TimeUnit.MICROSECONDS.toMillis(upToMicros));
    stampMillis = Math.max(stampMillis, pulseMillis);
    Pulse pulse =
        new Pulse(gatewayId, Instant.ofEpochMilli(pulseMillis), instant(listeningSinceMicros));
    byte[] value = Topics.CONTROL.serde().encode(new Control(pulse));
    spool.append(new Entry(Entry.Kind.PULSE, pulseMillis, Topics.NO_DEVICE, "", 0, value));
  }
}
