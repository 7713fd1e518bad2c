package dev.leadline.gateway.decode;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Signed 24-bit numbers, which most ECG converters give. */
final class Int24 {
  static final int BYTES = 3;
  static final int LARGEST = (1 << 23) - 1;

  private Int24() {}

  /** Reads one in the buffer's byte order. */
  static int at(ByteBuffer bytes, int offset) {
    return bytes.order() == ByteOrder.BIG_ENDIAN
        ? (bytes.getShort(offset) << 8) | (bytes.get(offset + 2) & 0xFF)
        : (bytes.getShort(offset + 1) << 8) | (bytes.get(offset) & 0xFF);
  }
}
