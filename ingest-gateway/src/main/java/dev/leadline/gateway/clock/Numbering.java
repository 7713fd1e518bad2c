package dev.leadline.gateway.clock;

/** What the stamp on a device's packets means. */
public sealed interface Numbering {
  /** For a device that sends nothing but samples. */
  Numbering NONE = new Counter(1);

  /** A count of samples that wraps soon. Longer losses can be measured only by the wall clock. */
  record Counter(int modulus) implements Numbering {}

  /** The device's own time of a packet's first or last sample, which wraps after some bits. */
  record Timestamps(double ticksPerSecond, int bits, boolean ofLastSample) implements Numbering {}
}
