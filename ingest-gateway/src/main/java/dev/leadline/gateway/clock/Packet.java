package dev.leadline.gateway.clock;

import dev.leadline.gateway.frame.Samples;

/**
 * Consecutive samples, as a device sent them.
 *
 * @param stamp the device's index, counter or timestamp: see {@link Numbering}
 * @param counts all channels of one instant, then of the next
 * @param length the number of instants
 */
@SuppressWarnings("ArrayRecordComponent") // Packets are never compared, and samples stay unboxed.
public record Packet(long stamp, int[] counts, int length, int leadOffMask, int batteryPercent) {
  /** A packet from a device that reports neither its electrodes nor its battery. */
  public Packet(long stamp, int[] counts, int length) {
    this(stamp, counts, length, 0, Samples.UNKNOWN_BATTERY);
  }

  /** What the stamp on a device's packets means. */
  public sealed interface Numbering {
    /** For a device that sends nothing but samples. */
    Numbering NONE = new Counter(1);

    /** A count of samples that wraps soon. Longer losses can be measured only by the wall clock. */
    record Counter(int modulus) implements Numbering {}

    /** The device's own time of a packet's first or last sample, which wraps after some bits. */
    record Timestamps(double ticksPerSecond, int bits, boolean ofLastSample) implements Numbering {}
  }
}
