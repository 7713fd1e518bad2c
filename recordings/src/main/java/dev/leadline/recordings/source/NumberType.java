package dev.leadline.recordings.source;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** How a binary file stores a number. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** Reads the buffer's next number, in the buffer's order. */
  public double read(ByteBuffer from) {
    return switch (this) {
      case INT8 -> from.get();
      case UINT8 -> from.get() & 0xFF;
      case INT16 -> from.getShort();
      case UINT16 -> from.getChar();
      case INT32 -> from.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(from.getInt());
      case INT64 -> (double) from.getLong();
      case FLOAT32 -> from.getFloat();
      case FLOAT64 -> from.getDouble();
    };
  }

  /** Reads all that is left of a buffer, and multiplies each number by a factor. */
  public double[] readAll(ByteBuffer from, double factor) {
    double[] values = new double[from.remaining() / bytes];
    Arrays.setAll(values, i -> read(from) * factor);
    return values;
  }
}
