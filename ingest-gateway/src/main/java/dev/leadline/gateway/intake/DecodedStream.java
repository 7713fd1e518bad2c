package dev.leadline.gateway.intake;

import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.clock.Sequencer;
import dev.leadline.gateway.clock.StreamClock;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Signal;
import java.util.concurrent.ThreadLocalRandom;

/** The stream of a device that has no hello. The gateway names it, and counts from 0. */
final class DecodedStream extends SampleStream {
  private final Numbering numbering;
  private final Sequencer sequencer;

  DecodedStream(String deviceId, Signal signal, Numbering numbering, SpoolWriter writer) {
    super(
        deviceId,
        Hello.streamId(ThreadLocalRandom.current().nextLong()),
        0,
        signal,
        StreamClock.estimated(signal.rateHz()),
        writer);
    this.numbering = numbering;
    this.sequencer = Sequencer.of(numbering, signal.rateHz(), clock, this);
  }

  boolean continuesWith(Signal otherSignal, Numbering otherNumbering) {
    return signal.equals(otherSignal) && numbering.equals(otherNumbering);
  }

  @Override
  Sequencer sequencer() {
    return sequencer;
  }

  @Override
  SampleStream successor(long nowMicros) {
    return new DecodedStream(deviceId, signal, numbering, writer);
  }
}
