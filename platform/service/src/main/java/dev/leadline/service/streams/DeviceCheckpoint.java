package dev.leadline.service.streams;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A device's saved state, and the offset of the last record that it covers.
 *
 * <p>In the store: a version byte, the offset, the state's length, the state, and zeros. Version 1
 * has no length and no zeros.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record DeviceCheckpoint(long lastOffset, byte[] state) {
  private static final byte VERSION = 2;
  private static final int HEADER_BYTES = 1 + Long.BYTES + Integer.BYTES;

  /** A new array has room for a state that is longer by one part in this many. */
  private static final int GROWTH_PARTS = 8;

  static DeviceCheckpoint read(byte[] stored) {
    ByteBuffer bytes = ByteBuffer.wrap(stored);
    int version = readVersion(bytes, VERSION);
    long lastOffset = bytes.getLong();
    byte[] state = new byte[version == 1 ? bytes.remaining() : bytes.getInt()];
    bytes.get(state);
    return new DeviceCheckpoint(lastOffset, state);
  }

  /** Reads the first byte of any value in the store, and refuses one from a later release. */
  static int readVersion(ByteBuffer value, int newest) {
    int version = value.get();
    if (version < 1 || version > newest) {
      throw new IllegalStateException("the saved state was written by a newer release of Leadline");
    }
    return version;
  }

  /**
   * Returns the bytes to store, in the array of the device's last checkpoint if they fit it.
   *
   * <p>The store keeps each array on the heap for a minute. New ones would fill the old generation
   * of a busy service every two minutes, and each time stop it for half a second.
   */
  byte[] writeOver(byte[] last) {
    int size = HEADER_BYTES + state.length;
    boolean fits = size <= last.length && 2 * size > last.length;
    byte[] stored = fits ? last : new byte[size + size / GROWTH_PARTS];
    ByteBuffer.wrap(stored).put(VERSION).putLong(lastOffset).putInt(state.length).put(state);
    Arrays.fill(stored, size, stored.length, (byte) 0);
    return stored;
  }
}
