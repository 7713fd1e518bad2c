package dev.leadline.gateway.frame;

import dev.leadline.schemas.Channels;
import java.nio.ByteBuffer;

/** From a device: consecutive samples of all channels, packed as its hello says. */
public final class Samples implements Frame {
  /** The battery level of a device that does not know it. */
  public static final int UNKNOWN_BATTERY = -1;

  private static final int FIXED_BYTES = 8;
  private static final int FULL_BATTERY_PERCENT = 100;

  private final ByteBuffer payload;

  Samples(ByteBuffer payload) {
    if (payload.limit() < FIXED_BYTES) {
      throw new IllegalArgumentException("a samples frame is cut short");
    }
    this.payload = payload;
  }

  /**
   * Packs counts, clipping those that do not fit.
   *
   * @param counts all channels of one instant, then of the next; {@link Channels#MISSING} for none
   * @param leadOffMask bit 0 is the first channel
   */
  public static Samples of(
      Hello hello, long firstIndex, int leadOffMask, int batteryPercent, int[] counts) {
    int bits = hello.sampleBits();
    ByteBuffer payload = FrameEnvelope.open(FIXED_BYTES + counts.length * Integer.BYTES).clear();
    payload.put((byte) hello.stream()).putInt((int) firstIndex);
    payload.putShort((short) leadOffMask).put((byte) batteryPercent);
    long largest = (1L << (bits - 1)) - 1;
    long waiting = 0;
    int waitingBits = 0;
    for (int count : counts) {
      long value =
          count == Channels.MISSING ? -largest - 1 : Math.max(-largest, Math.min(largest, count));
      waiting |= (value & ((1L << bits) - 1)) << waitingBits;
      waitingBits += bits;
      if (waitingBits >= Integer.SIZE) {
        payload.putInt((int) waiting);
        waiting >>>= Integer.SIZE;
        waitingBits -= Integer.SIZE;
      }
    }
    for (; waitingBits > 0; waitingBits -= Byte.SIZE) {
      payload.put((byte) waiting);
      waiting >>>= Byte.SIZE;
    }
    return new Samples(payload.flip());
  }

  /** Returns how many samples of each channel one frame can hold. */
  public static int capacity(Hello hello) {
    int instantBits = hello.sampleBits() * hello.signal().channels().size();
    return (MOST_PAYLOAD_BYTES - FIXED_BYTES) * Byte.SIZE / instantBits;
  }

  /** Returns false if the device has begun another stream, whose hello was missed. */
  public boolean belongsTo(Hello hello) {
    return payload.get(0) == (byte) hello.stream();
  }

  /** Returns the first sample's index: the one nearest to {@code near} with the frame's 32 bits. */
  public long firstIndex(long near) {
    int ahead = payload.getInt(1) - (int) near;
    return near + ahead;
  }

  public int leadOffMask() {
    return payload.getShort(5) & 0xFFFF;
  }

  public int batteryPercent() {
    int percent = payload.get(7) & 0xFF;
    return percent > FULL_BATTERY_PERCENT ? UNKNOWN_BATTERY : percent;
  }

  /** Returns the counts of all whole instants, in the form that {@link #of} takes. */
  public int[] counts(Hello hello) {
    int bits = hello.sampleBits();
    int channels = hello.signal().channels().size();
    int instants = (payload.limit() - FIXED_BYTES) * Byte.SIZE / (bits * channels);
    int[] counts = new int[instants * channels];
    if (bits == Short.SIZE) {
      for (int i = 0; i < counts.length; i++) {
        int count = payload.getShort(FIXED_BYTES + i * Short.BYTES);
        counts[i] = count == Short.MIN_VALUE ? Channels.MISSING : count;
      }
      return counts;
    }
    int unused = Integer.SIZE - bits;
    int position = FIXED_BYTES;
    long waiting = 0;
    int waitingBits = 0;
    for (int i = 0; i < counts.length; i++) {
      for (; waitingBits < bits; waitingBits += Byte.SIZE) {
        waiting |= (payload.get(position++) & 0xFFL) << waitingBits;
      }
      int atTop = (int) waiting << unused;
      counts[i] = atTop == Integer.MIN_VALUE ? Channels.MISSING : atTop >> unused;
      waiting >>>= bits;
      waitingBits -= bits;
    }
    return counts;
  }

  @Override
  public byte[] encode() {
    return FrameEnvelope.seal(
        FrameEnvelope.SAMPLES, FrameEnvelope.open(payload.limit()).put(payload.duplicate()));
  }
}
