package dev.leadline.simulator;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.frame.Signal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Another maker's device. It sends each packet once, and what is taken without a link is lost. */
final class VendorFirmware implements Firmware {
  private static final int MOST_UNSENT = 65_536;
  private static final int LONGEST_PACKET_BYTES = 512;

  private final Vendor vendor;
  private final Signal signal;
  private final double trueRateHz;
  private final Queue<byte[]> unsent = new ArrayDeque<>();
  private final ByteBuffer buffer = ByteBuffer.allocate(LONGEST_PACKET_BYTES);
  private boolean streaming;
  private boolean ended;

  /** {@code started} says that a relay has sent the start command already. */
  VendorFirmware(Vendor vendor, double drift, boolean started) {
    this.vendor = vendor;
    this.signal = vendor.signal();
    this.trueRateHz = signal.rateHz() * (1 + drift);
    this.streaming = started || vendor.streamsAfter(0, false);
  }

  @Override
  public Signal signal() {
    return signal;
  }

  @Override
  public double samplesPerPacket() {
    return vendor.samplesPerPacket;
  }

  @Override
  public void take(Packet packet) {
    if (streaming && packet.length() == vendor.samplesPerPacket && unsent.size() < MOST_UNSENT) {
      vendor.encode(packet, trueRateHz, buffer.clear().order(ByteOrder.LITTLE_ENDIAN));
      byte[] bytes = new byte[buffer.position()];
      buffer.get(0, bytes);
      unsent.add(bytes);
    }
  }

  @Override
  public byte @Nullable [] poll() {
    return unsent.poll();
  }

  @Override
  public void connected() {
    unsent.clear();
  }

  @Override
  public void received(byte[] bytes) {
    for (byte command : bytes) {
      streaming = vendor.streamsAfter(command & 0xFF, streaming);
    }
  }

  @Override
  public void end() {
    ended = true;
  }

  @Override
  public boolean isFinished() {
    return ended && unsent.isEmpty();
  }
}
