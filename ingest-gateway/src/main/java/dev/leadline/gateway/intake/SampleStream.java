package dev.leadline.gateway.intake;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Sequencer;
import dev.leadline.gateway.clock.StreamClock;
import dev.leadline.gateway.frame.Samples;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.gateway.intake.Intake.StreamPosition;
import dev.leadline.schemas.avro.DeviceStatus;
import dev.leadline.schemas.avro.SampleBlock;
import java.util.OptionalDouble;

/** One unbroken count of a device's samples, from its packets to its blocks. */
abstract sealed class SampleStream implements Sequencer.Listener
    permits FrameStream, DecodedStream {
  private static final double PARTS_PER_MILLION = 1e6;

  final String deviceId;
  final String id;
  final Signal signal;
  final StreamClock clock;
  final SpoolWriter writer;
  final BlockCutter cutter;

  private long samplesReceived;
  private long samplesLost;
  private long nextIndex;

  /** {@code nextIndex} is where the stream is known to go on, or negative. */
  SampleStream(
      String deviceId,
      String id,
      long nextIndex,
      Signal signal,
      StreamClock clock,
      SpoolWriter writer) {
    this.deviceId = deviceId;
    this.id = id;
    this.nextIndex = nextIndex;
    this.signal = signal;
    this.clock = clock;
    this.writer = writer;
    this.cutter = new BlockCutter(signal, this::publish);
  }

  abstract Sequencer sequencer();

  /** Returns the stream that takes over when the device's count has been reset. */
  abstract SampleStream successor(long nowMicros);

  /** Notes that a block is in the spool, and will be durable with the given position. */
  void published(StreamPosition progress, long position) {}

  /** Takes a packet, or returns false if it cannot belong to this stream. */
  boolean accept(Packet packet, long nowMicros) {
    return sequencer().accept(packet, nowMicros);
  }

  /** Does what is due, and returns since when samples are waiting for their block to fill. */
  long tick(long nowMicros) {
    sequencer().tick(nowMicros);
    return cutter.tick(nowMicros);
  }

  final void flush() {
    sequencer().flush();
    cutter.flush();
  }

  @Override
  public final void samples(long index, Packet packet, int repeated) {
    if (nextIndex >= 0 && index > nextIndex) {
      samplesLost += index - nextIndex;
      writer.lostSamples.increment((double) (index - nextIndex));
    }
    if (repeated > 0) {
      writer.duplicateSamples.increment(repeated);
    }
    nextIndex = index + packet.length();
    samplesReceived += packet.length() - repeated;
    writer.samples.increment(packet.length() - repeated);
    cutter.add(index, packet, repeated, writer.nowMicros());
  }

  @Override
  public final void duplicate(Packet packet) {
    writer.duplicateSamples.increment(packet.length());
  }

  @Override
  public void missing(long index) {}

  /** Fills in the stream's part of a status. */
  final void describe(DeviceStatus status) {
    status.setProfile(signal.profile());
    status.setRateHz(signal.rateHz());
    status.setSamplesReceived(samplesReceived);
    status.setSamplesLost(samplesLost);
    trueRateHz()
        .ifPresent(
            rate -> status.setDriftPpm((float) ((rate / signal.rateHz() - 1) * PARTS_PER_MILLION)));
    if (cutter.batteryPercent() != Samples.UNKNOWN_BATTERY) {
      status.setBatteryPercent(cutter.batteryPercent());
    }
  }

  private OptionalDouble trueRateHz() {
    OptionalDouble byWallClock = clock.trueRateHz();
    return byWallClock.isPresent() ? byWallClock : sequencer().stampedRateHz();
  }

  private void publish(SampleBlock block, long endIndex) {
    block.setDeviceId(deviceId);
    block.setStreamId(id);
    OptionalDouble estimate = trueRateHz();
    // Digits past a float's are noise, and would take 3 bytes of every block on disk.
    block.setTrueRateHz(
        estimate.isEmpty() || estimate.getAsDouble() == signal.rateHz()
            ? signal.rateHz()
            : (float) estimate.getAsDouble());
    block.setFirstSampleAt(SpoolWriter.instant(clock.microsAt(block.getFirstIndex())));
    published(new StreamPosition(id, endIndex, block.getLast()), writer.publish(block, endIndex));
  }
}
