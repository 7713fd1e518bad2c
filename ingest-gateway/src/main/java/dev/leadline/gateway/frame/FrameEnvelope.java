package dev.leadline.gateway.frame;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/** What surrounds every payload: sync word, type, length, a check of those two, and a CRC. */
final class FrameEnvelope {
  static final int SYNC_FIRST = 0xEC;
  static final int SYNC_SECOND = 0x61;
  static final int SYNC_BYTES = 2;
  static final int HEADER_BYTES = 6;
  static final int CRC_BYTES = 4;

  static final int HELLO = 0x01;
  static final int SAMPLES = 0x02;
  static final int END = 0x03;
  static final int ACK = 0x81;
  static final int RESEND = 0x82;
  static final int REFUSAL = 0x83;

  static final int LONGEST_TEXT_BYTES = 255;

  private FrameEnvelope() {}

  /** Returns a buffer that stands where the payload begins. */
  static ByteBuffer open(int mostPayloadBytes) {
    return ByteBuffer.allocate(HEADER_BYTES + mostPayloadBytes + CRC_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .position(HEADER_BYTES);
  }

  /** Returns the whole frame, once the payload has been put. */
  static byte[] seal(int type, ByteBuffer frame) {
    int length = frame.position() - HEADER_BYTES;
    if (length > Frame.MOST_PAYLOAD_BYTES) {
      throw new IllegalArgumentException("a payload of " + length + " bytes is too long");
    }
    frame.put(0, (byte) SYNC_FIRST).put(1, (byte) SYNC_SECOND).put(2, (byte) type);
    frame.putShort(3, (short) length).put(5, (byte) headerCheck(type, length));
    frame.putInt(crc(frame.slice(SYNC_BYTES, frame.position() - SYNC_BYTES)));
    byte[] bytes = new byte[frame.position()];
    frame.get(0, bytes);
    return bytes;
  }

  static int headerCheck(int type, int length) {
    return ~(type + length + (length >> 8)) & 0xFF;
  }

  static int crc(ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  static void putText(ByteBuffer payload, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    int length = Math.min(bytes.length, LONGEST_TEXT_BYTES);
    payload.put((byte) length).put(bytes, 0, length);
  }

  /** Reads text, with a space for each control character, so that it is safe in a log. */
  static String text(ByteBuffer payload) {
    byte[] bytes = new byte[payload.get() & 0xFF];
    payload.get(bytes);
    char[] text = new String(bytes, StandardCharsets.UTF_8).toCharArray();
    for (int i = 0; i < text.length; i++) {
      text[i] = Character.isISOControl(text[i]) ? ' ' : text[i];
    }
    return new String(text);
  }
}
