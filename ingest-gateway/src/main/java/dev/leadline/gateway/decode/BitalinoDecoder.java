package dev.leadline.gateway.decode;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.frame.Signal;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;

/**
 * BITalino with its ECG sensor. A packet is one little-endian number. From the top: a counter, a
 * CRC and the digital pins, 4 bits each; then 10 bits for each of the first four inputs in use, and
 * 6 for each of the rest.
 */
final class BitalinoDecoder extends CountedPackets {
  static final String KIND = "bitalino";

  /** By the number of inputs in use, less one. */
  private static final List<Integer> PACKET_BYTES = List.of(3, 4, 6, 7, 8, 8);

  private static final int PACKETS_TO_LOCK = 4;
  private static final int STATUS_BITS = 12;
  private static final int FULL_INPUTS = 4;
  private static final int FULL_BITS = 10;
  private static final int SHORT_BITS = 6;
  private static final int CRC_POLYNOMIAL = 0b1_0011;
  private static final String STOP = "00";

  /** A 3.3 V supply, and a gain of 1,100. */
  private static final double MICROVOLTS_PER_COUNT = 3.3e6 / 1100 / (1 << FULL_BITS);

  private final int channels;

  private BitalinoDecoder(Signal signal) {
    super(signal, PACKET_BYTES.get(signal.channels().size() - 1), 16, PACKETS_TO_LOCK);
    this.channels = signal.channels().size();
  }

  static DeviceProfile profile(DeviceOptions options) {
    List<Integer> inputs = options.channels(PACKET_BYTES.size(), List.of(2));
    int rateHz = options.oneOf("rate", 1000, List.of(100, 1000));
    Signal signal = options.signal(rateHz, "A", inputs, MICROVOLTS_PER_COUNT);
    int start = 1 + inputs.stream().mapToInt(input -> 2 << input).sum();
    return DeviceProfile.wired(
        KIND,
        () -> new BitalinoDecoder(signal),
        List.of(STOP, rateHz == 100 ? "83" : "c3", HexFormat.of().toHexDigits((byte) start)),
        List.of(STOP),
        options);
  }

  @Override
  int counter(ByteBuffer packet) {
    int lastAt = packet.limit() - 1;
    int last = packet.get(lastAt) & 0xFF;
    int remainder = 0;
    for (int i = 0; i <= lastAt; i++) {
      remainder = (remainder << Byte.SIZE) | (i == lastAt ? last & 0xF0 : packet.get(i) & 0xFF);
      for (int shift = Byte.SIZE - 1; shift >= 0; shift--) {
        if ((remainder & (0x10 << shift)) != 0) {
          remainder ^= CRC_POLYNOMIAL << shift;
        }
      }
    }
    return remainder == (last & 0x0F) ? last >> 4 : NO_PACKET;
  }

  @Override
  Packet read(ByteBuffer packet, int counter) {
    long bits = 0;
    for (int i = 0; i < packet.limit(); i++) {
      bits = (bits >>> Byte.SIZE) | ((long) packet.get(i) << (Long.SIZE - Byte.SIZE));
    }
    bits <<= STATUS_BITS;
    int[] counts = new int[channels];
    for (int c = 0; c < channels; c++) {
      int width = c < FULL_INPUTS ? FULL_BITS : SHORT_BITS;
      int raw = (int) (bits >>> (Long.SIZE - width));
      counts[c] = (raw << (FULL_BITS - width)) - (1 << (FULL_BITS - 1));
      bits <<= width;
    }
    return new Packet(counter, counts, 1);
  }
}
