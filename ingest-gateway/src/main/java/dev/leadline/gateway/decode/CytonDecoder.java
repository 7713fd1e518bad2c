package dev.leadline.gateway.decode;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.frame.Samples;
import dev.leadline.gateway.frame.Signal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * The OpenBCI Cyton, without its Daisy board. A packet is a header, a counter, eight big-endian
 * 24-bit counts, six spare bytes and a footer. A count at the rail is reported as lead-off.
 */
final class CytonDecoder extends CountedPackets {
  static final String KIND = "cyton";

  private static final int RATE_HZ = 250;
  private static final int INPUTS = 8;
  private static final int PACKET_BYTES = 33;
  private static final int PACKETS_TO_LOCK = 3;
  private static final byte HEADER = (byte) 0xA0;
  private static final int FOOTER_HIGH_BITS = 0xC0;
  private static final double REFERENCE_MICROVOLTS = 4.5e6;

  /** A gain's position here is its code. */
  private static final List<Integer> GAINS = List.of(1, 2, 4, 6, 8, 12, 24);

  private final List<Integer> inputs;

  private CytonDecoder(Signal signal, List<Integer> inputs) {
    super(signal, PACKET_BYTES, 256, PACKETS_TO_LOCK);
    this.inputs = inputs;
  }

  static DeviceProfile profile(DeviceOptions options) {
    List<Integer> inputs = options.channels(INPUTS, List.of(1));
    int gain = options.oneOf("gain", 24, GAINS);
    Signal signal =
        options.signal(RATE_HZ, "Ch", inputs, REFERENCE_MICROVOLTS / gain / Int24.LARGEST);
    // Opening the port does not reset the board, so it may be streaming already.
    List<String> start = new ArrayList<>(List.of(hex("s")));
    for (int input : inputs) {
      // Powered, at this gain, from its own two pins, in the bias, and off the shared references.
      start.add(hex("x" + input + "0" + GAINS.indexOf(gain) + "0100X"));
    }
    start.add(hex("b"));
    return DeviceProfile.wired(
        KIND, () -> new CytonDecoder(signal, inputs), start, List.of(hex("s")), options);
  }

  @Override
  int counter(ByteBuffer packet) {
    boolean framed =
        packet.get(0) == HEADER && (packet.get(PACKET_BYTES - 1) & 0xF0) == FOOTER_HIGH_BITS;
    return framed ? packet.get(1) & 0xFF : NO_PACKET;
  }

  @Override
  Packet read(ByteBuffer packet, int counter) {
    packet.order(ByteOrder.BIG_ENDIAN);
    int[] counts = new int[inputs.size()];
    int leadOffMask = 0;
    for (int c = 0; c < counts.length; c++) {
      counts[c] = Int24.at(packet, 2 + (inputs.get(c) - 1) * Int24.BYTES);
      leadOffMask |= Math.abs(counts[c]) >= Int24.LARGEST ? 1 << c : 0;
    }
    return new Packet(counter, counts, 1, leadOffMask, Samples.UNKNOWN_BATTERY);
  }

  private static String hex(String command) {
    return HexFormat.of().formatHex(command.getBytes(StandardCharsets.US_ASCII));
  }
}
