package dev.leadline.gateway.decode;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.frame.ByteWindow;
import dev.leadline.gateway.frame.Signal;
import java.nio.ByteBuffer;

/**
 * Finds packets of one size that have a counter, and too weak a check to be trusted alone. At the
 * start, and wherever the count breaks, several in a row must agree before any is believed.
 */
abstract class CountedPackets implements Decoder {
  /** What {@link #counter} gives for bytes that are no packet. */
  static final int NO_PACKET = -1;

  private final Signal signal;
  private final int packetBytes;
  private final int modulus;
  private final int packetsToLock;
  private final ByteWindow window = new ByteWindow();
  private int expected = NO_PACKET;
  private boolean described;

  CountedPackets(Signal signal, int packetBytes, int modulus, int packetsToLock) {
    this.signal = signal;
    this.packetBytes = packetBytes;
    this.modulus = modulus;
    this.packetsToLock = packetsToLock;
  }

  /** Checks some bytes, and returns their counter. */
  abstract int counter(ByteBuffer packet);

  /** Reads bytes that have passed the check. */
  abstract Packet read(ByteBuffer packet, int counter);

  @Override
  public final void accept(byte[] bytes, Listener out) {
    window.append(bytes);
    int skipped = 0;
    while (window.size() >= packetBytes) {
      int counter = counterOf(0);
      boolean unexpected = counter != NO_PACKET && counter != expected;
      if (unexpected && window.size() < packetsToLock * packetBytes) {
        break;
      }
      if (counter == NO_PACKET || (unexpected && !isFollowed(counter))) {
        expected = NO_PACKET;
        window.skip(1);
        skipped++;
        continue;
      }
      if (!described) {
        described = true;
        out.describe(signal, new Numbering.Counter(modulus));
      }
      out.packet(read(window.view(0, packetBytes), counter));
      expected = (counter + 1) % modulus;
      window.skip(packetBytes);
    }
    if (skipped > 0) {
      out.damaged(skipped);
    }
  }

  private int counterOf(int packet) {
    return counter(window.view(packet * packetBytes, packetBytes));
  }

  private boolean isFollowed(int counter) {
    for (int packet = 1; packet < packetsToLock; packet++) {
      if (counterOf(packet) != (counter + packet) % modulus) {
        return false;
      }
    }
    return true;
  }
}
