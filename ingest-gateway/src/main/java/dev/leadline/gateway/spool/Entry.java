package dev.leadline.gateway.spool;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One record of the spool. On disk, big-endian: a 2-byte marker, the body's length and its CRC-32C;
 * then kind, timestamp, end index, device id and stream id (each after a length byte), and value.
 *
 * @param endIndex the index after a block's last sample
 * @param value the Kafka record's value
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are never compared, and Kafka takes an array.
public record Entry(
    Kind kind,
    long timestampMillis,
    String deviceId,
    String streamId,
    long endIndex,
    byte[] value) {
  /** What an entry holds. The codes are stored. */
  public enum Kind {
    BLOCK('B'),
    LAST_BLOCK('L'),
    PULSE('P');

    private final char code;

    Kind(char code) {
      this.code = code;
    }
  }

  /** A block of 12 channels at 2,048 Hz takes under 64 kB. */
  static final int MOST_BYTES = 128 * 1024;

  private static final short MARKER = (short) 0xB10C;
  private static final int HEADER_BYTES = 10;
  private static final int FIXED_BODY_BYTES = 19;

  byte[] encode() {
    int length = FIXED_BODY_BYTES + deviceId.length() + streamId.length() + value.length;
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + length);
    out.putShort(MARKER).putInt(length).putInt(0);
    out.put((byte) kind.code).putLong(timestampMillis).putLong(endIndex);
    out.put((byte) deviceId.length()).put(deviceId.getBytes(StandardCharsets.US_ASCII));
    out.put((byte) streamId.length()).put(streamId.getBytes(StandardCharsets.US_ASCII));
    out.put(value);
    return out.putInt(HEADER_BYTES - Integer.BYTES, crc(out.slice(HEADER_BYTES, length))).array();
  }

  /** Reads an entry, or returns null and stays in place if no whole and intact one starts here. */
  static @Nullable Entry read(ByteBuffer in) {
    int start = in.position();
    if (in.remaining() < HEADER_BYTES || in.getShort(start) != MARKER) {
      return null;
    }
    int length = in.getInt(start + Short.BYTES);
    if (length < FIXED_BODY_BYTES || length > in.remaining() - HEADER_BYTES) {
      return null;
    }
    ByteBuffer body = in.slice(start + HEADER_BYTES, length);
    if (crc(body.duplicate()) != in.getInt(start + HEADER_BYTES - Integer.BYTES)) {
      return null;
    }
    in.position(start + HEADER_BYTES + length);
    byte code = body.get();
    Kind kind =
        code == Kind.PULSE.code
            ? Kind.PULSE
            : code == Kind.LAST_BLOCK.code ? Kind.LAST_BLOCK : Kind.BLOCK;
    long timestamp = body.getLong();
    long endIndex = body.getLong();
    String deviceId = new String(take(body, body.get()), StandardCharsets.US_ASCII);
    String streamId = new String(take(body, body.get()), StandardCharsets.US_ASCII);
    return new Entry(kind, timestamp, deviceId, streamId, endIndex, take(body, body.remaining()));
  }

  static int crc(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private static byte[] take(ByteBuffer in, int count) {
    byte[] bytes = new byte[count];
    in.get(bytes);
    return bytes;
  }
}
