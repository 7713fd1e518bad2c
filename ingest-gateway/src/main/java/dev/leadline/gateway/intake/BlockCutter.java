package dev.leadline.gateway.intake;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.frame.Samples;
import dev.leadline.gateway.frame.Signal;
import dev.leadline.schemas.Channels;
import dev.leadline.schemas.avro.Channel;
import dev.leadline.schemas.avro.SampleBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;

/**
 * Gathers a stream's samples into blocks, cut short at a gap, a change of lead-off, or a pause.
 *
 * <p>A block ends with the packet that fills it. To cut sooner would leave samples waiting for the
 * next packet, or make two records of what came at once.
 */
final class BlockCutter {
  private static final double BLOCK_SECONDS = 0.2;
  private static final double LONGEST_BLOCK_SECONDS = 0.6;
  private static final long LONGEST_HOLD_MICROS = 250_000;

  private final Signal signal;
  private final ObjLongConsumer<SampleBlock> out;
  private final int[][] counts;
  private final int fullLength;
  private int length;
  private long firstIndex;
  private long heldSinceMicros;
  private int leadOffMask;
  private int batteryPercent = Samples.UNKNOWN_BATTERY;

  /** Gives {@code out} each block, with only its samples and status set, and its end index. */
  BlockCutter(Signal signal, ObjLongConsumer<SampleBlock> out) {
    this.signal = signal;
    this.out = out;
    counts = new int[signal.channels().size()][(int) (signal.rateHz() * LONGEST_BLOCK_SECONDS)];
    fullLength = (int) (signal.rateHz() * BLOCK_SECONDS);
  }

  /** Takes a packet, whose first sample has an index, from position {@code from} on. */
  void add(long index, Packet packet, int from, long nowMicros) {
    if (index + from != firstIndex + length || packet.leadOffMask() != leadOffMask) {
      flush();
      firstIndex = index + from;
      leadOffMask = packet.leadOffMask();
    }
    batteryPercent = packet.batteryPercent();
    for (int next = from; next < packet.length(); ) {
      next += take(packet, next, nowMicros);
      if (length == counts[0].length) {
        cut(false);
      }
    }
    // The next packet of a device that sends this much at once is too far off to wait for.
    if (length >= fullLength || packet.length() > fullLength) {
      flush();
    }
  }

  /** Cuts a block that has waited too long, and returns since when any samples are still held. */
  long tick(long nowMicros) {
    if (Math.abs(nowMicros - heldSinceMicros) >= LONGEST_HOLD_MICROS) {
      flush();
    }
    return length == 0 ? nowMicros : heldSinceMicros;
  }

  void flush() {
    if (length > 0) {
      cut(false);
    }
  }

  /** Cuts the stream's last block, which is empty if the stream ends in a gap. */
  void end(long endIndex) {
    if (endIndex != firstIndex + length) {
      flush();
      firstIndex = endIndex;
    }
    cut(true);
  }

  int batteryPercent() {
    return batteryPercent;
  }

  /** Takes as much of a packet as the block has room for, and returns how much that was. */
  private int take(Packet packet, int from, long nowMicros) {
    if (length == 0) {
      heldSinceMicros = nowMicros;
    }
    int taken = Math.min(packet.length() - from, counts[0].length - length);
    int[] interleaved = packet.counts();
    for (int c = 0; c < counts.length; c++) {
      int[] channel = counts[c];
      for (int i = 0; i < taken; i++) {
        channel[length + i] = interleaved[(from + i) * counts.length + c];
      }
    }
    length += taken;
    return taken;
  }

  private void cut(boolean last) {
    List<Channel> channels = new ArrayList<>(counts.length);
    for (int c = 0; c < counts.length; c++) {
      Signal.Channel channel = signal.channels().get(c);
      boolean leadOff = (leadOffMask >> c & 1) != 0;
      channels.add(
          Channels.pack(channel.name(), channel.microvoltsPerCount(), counts[c], length, leadOff));
    }
    SampleBlock block = new SampleBlock();
    block.setProfile(signal.profile());
    block.setRateHz(signal.rateHz());
    block.setFirstIndex(firstIndex);
    block.setChannels(channels);
    if (batteryPercent != Samples.UNKNOWN_BATTERY) {
      block.setBatteryPercent(batteryPercent);
    }
    block.setLast(last);
    firstIndex += length;
    length = 0;
    out.accept(block, firstIndex);
  }
}
