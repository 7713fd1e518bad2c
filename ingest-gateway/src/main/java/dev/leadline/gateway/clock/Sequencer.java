package dev.leadline.gateway.clock;

import dev.leadline.gateway.clock.Packet.Numbering;
import java.util.OptionalDouble;

/** Gives one stream's packets their indexes: in order, once each, with a jump for each loss. */
public interface Sequencer {
  /** Takes the outcome. */
  interface Listener {
    /** The packet's first sample has this index. The first {@code repeated} were given before. */
    void samples(long index, Packet packet, int repeated);

    /** A packet brought nothing new. */
    void duplicate(Packet packet);

    /** Later samples have come, and are waiting for those from this index on. */
    void missing(long index);
  }

  /** Returns the sequencer for a device that does not speak Leadline's frame. */
  static Sequencer of(Numbering numbering, double rateHz, StreamClock clock, Listener out) {
    return numbering instanceof Numbering.Timestamps timestamps
        ? new TimestampSequencer(timestamps, rateHz, clock, out)
        : new CounterSequencer(((Numbering.Counter) numbering).modulus(), rateHz, clock, out);
  }

  /** Takes a packet, or returns false if it cannot belong to this stream. */
  boolean accept(Packet packet, long nowMicros);

  /** Passes on what has waited long enough. Call it several times a second. */
  void tick(long nowMicros);

  /** Passes on all that is waiting. */
  void flush();

  /** Notes that an unknown number of bytes were lost, as when a link is opened again. */
  default void interrupt() {}

  /** Returns the rate in Hz by the device's own timestamps, if it has any. */
  default OptionalDouble stampedRateHz() {
    return OptionalDouble.empty();
  }
}
