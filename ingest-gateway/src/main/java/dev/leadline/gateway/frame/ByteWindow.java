package dev.leadline.gateway.frame;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The bytes of a stream that have arrived and are not yet used. Offsets count from the oldest. */
public final class ByteWindow {
  private byte[] bytes = new byte[0];
  private int start;

  /** Adds bytes at the end. The window may keep the array, so the caller must not change it. */
  public void append(byte[] more) {
    if (size() == 0) {
      bytes = more;
    } else {
      int kept = size();
      bytes = Arrays.copyOfRange(bytes, start, bytes.length + more.length);
      System.arraycopy(more, 0, bytes, kept, more.length);
    }
    start = 0;
  }

  public int size() {
    return bytes.length - start;
  }

  /** Returns one byte, from 0 to 255. */
  public int at(int offset) {
    return bytes[start + offset] & 0xFF;
  }

  /** Returns a little-endian view of some of the bytes. */
  public ByteBuffer view(int offset, int length) {
    return ByteBuffer.wrap(bytes, start + offset, length).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  public void skip(int count) {
    start += count;
  }
}
