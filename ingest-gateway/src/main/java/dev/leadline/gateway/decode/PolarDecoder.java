package dev.leadline.gateway.decode;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.frame.Signal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;

/**
 * The Polar H10's measurement data service. A notification is a type byte, the nanosecond time of
 * its last sample, a frame type, and 24-bit microvolts. Answers to commands come in among them.
 */
final class PolarDecoder implements Decoder {
  static final String KIND = "polar-h10";

  private static final Signal SIGNAL = Signal.of("generic", 130, List.of("ECG"), 1);
  private static final Numbering NUMBERING = new Numbering.Timestamps(1e9, Long.SIZE, true);
  private static final String START_ECG_130_HZ_14_BITS = "02000001820001010e00";
  private static final String STOP_ECG = "0300";

  /** Users have seen half a minute pass before the first samples. */
  private static final Duration START_UP = Duration.ofSeconds(30);

  private static final int HEADER_BYTES = 10;
  private static final int LONGEST_NOTIFICATION = 512;
  private static final int TYPE_MASK = 0x3F;
  private static final byte ANSWER = (byte) 0xF0;
  private static final byte START = 0x02;
  private static final byte STOPPED = 0x01;
  private static final int STATUS_AT = 3;

  private boolean described;

  static DeviceProfile profile(DeviceOptions options) {
    String control = "fb005c81-02e7-f387-1cad-8acd2d8df0c8";
    DeviceProfile.Gatt gatt =
        new DeviceProfile.Gatt(
            "fb005c80-02e7-f387-1cad-8acd2d8df0c8",
            control,
            List.of(control, "fb005c82-02e7-f387-1cad-8acd2d8df0c8"));
    return new DeviceProfile(
        KIND,
        PolarDecoder::new,
        List.of(START_ECG_130_HZ_14_BITS),
        List.of(STOP_ECG),
        0,
        gatt,
        START_UP);
  }

  @Override
  public void accept(byte[] bytes, Listener out) {
    if (isEcg(bytes)) {
      read(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), out);
    } else if (bytes.length > STATUS_AT && bytes[0] == ANSWER) {
      String refusal = bytes[1] == START ? refusal(bytes[STATUS_AT]) : "";
      if (!refusal.isEmpty()) {
        out.fault(Fault.DEVICE_ERROR, "the strap refused to start: " + refusal);
      }
    } else if (bytes.length > 0 && bytes.length < HEADER_BYTES && bytes[0] == STOPPED) {
      out.fault(Fault.DEVICE_ERROR, "the strap stopped measuring; check that it is worn");
    } else if (bytes.length > 0) {
      out.damaged(bytes.length);
    }
  }

  private static boolean isEcg(byte[] bytes) {
    return bytes.length > HEADER_BYTES
        && bytes.length <= LONGEST_NOTIFICATION
        && (bytes.length - HEADER_BYTES) % Int24.BYTES == 0
        && (bytes[0] & TYPE_MASK) == 0
        && bytes[HEADER_BYTES - 1] == 0;
  }

  private void read(ByteBuffer in, Listener out) {
    if (!described) {
      described = true;
      out.describe(SIGNAL, NUMBERING);
    }
    int[] counts = new int[(in.limit() - HEADER_BYTES) / Int24.BYTES];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = Int24.at(in, HEADER_BYTES + i * Int24.BYTES);
    }
    out.packet(new Packet(in.getLong(1), counts, counts.length));
  }

  /** Returns nothing for success, or if it was measuring already. */
  private static String refusal(int status) {
    return switch (status) {
      case 0, 6 -> "";
      case 10 -> "the link's MTU is under 232 bytes; use another adapter";
      case 12 -> "it is busy; close other apps that use it";
      default -> "status " + status + "; take it off the strap for a minute, and try again";
    };
  }
}
