package dev.leadline.gateway.decode;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.frame.Signal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;

/**
 * Movesense's GATT SensorData Protocol. A notification is a type byte, the reference that the
 * subscription chose, the millisecond time of its first sample, and sixteen 32-bit counts.
 */
final class MovesenseDecoder implements Decoder {
  static final String KIND = "movesense";

  private static final List<Integer> RATES_HZ = List.of(125, 128, 200, 250, 256, 500, 512);
  private static final double MICROVOLTS_PER_COUNT = 0.381469726563;
  private static final Numbering NUMBERING = new Numbering.Timestamps(1000, Integer.SIZE, false);
  private static final byte REFERENCE = 99;
  private static final byte RESULT = 1;
  private static final byte DATA = 2;
  private static final int HEADER_BYTES = 6;
  private static final int SAMPLES = 16;
  private static final int RESULT_BYTES = 4;

  /** Results use HTTP's codes. */
  private static final int FIRST_ERROR = 400;

  private final Signal signal;
  private boolean described;

  private MovesenseDecoder(Signal signal) {
    this.signal = signal;
  }

  static DeviceProfile profile(DeviceOptions options) {
    int rateHz = options.oneOf("rate", 250, RATES_HZ);
    Signal signal = Signal.of("generic", rateHz, List.of("ECG"), MICROVOLTS_PER_COUNT);
    String reference = HexFormat.of().toHexDigits(REFERENCE);
    String path =
        HexFormat.of().formatHex(("/Meas/ECG/" + rateHz).getBytes(StandardCharsets.UTF_8));
    return new DeviceProfile(
        KIND,
        () -> new MovesenseDecoder(signal),
        List.of("01" + reference + path),
        List.of("02" + reference),
        0,
        new DeviceProfile.Gatt(
            "34802252-7185-4d5d-b431-630e7050e8f0",
            "34800001-7185-4d5d-b431-630e7050e8f0",
            List.of("34800002-7185-4d5d-b431-630e7050e8f0")),
        Duration.ZERO);
  }

  @Override
  public void accept(byte[] bytes, Listener out) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    boolean ours = bytes.length >= RESULT_BYTES && bytes[1] == REFERENCE;
    if (ours && bytes[0] == DATA && bytes.length == HEADER_BYTES + SAMPLES * Integer.BYTES) {
      if (!described) {
        described = true;
        out.describe(signal, NUMBERING);
      }
      int[] counts = new int[SAMPLES];
      in.position(HEADER_BYTES).asIntBuffer().get(counts);
      out.packet(new Packet(Integer.toUnsignedLong(in.getInt(2)), counts, SAMPLES));
    } else if (ours && bytes[0] == RESULT) {
      int status = Short.toUnsignedInt(in.getShort(2));
      if (status >= FIRST_ERROR) {
        out.fault(
            Fault.DEVICE_ERROR,
            "the sensor refused to start, with status " + status + "; check its firmware and rate");
      }
    } else if (bytes.length > 0) {
      out.damaged(bytes.length);
    }
  }
}
