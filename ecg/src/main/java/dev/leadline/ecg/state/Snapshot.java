package dev.leadline.ecg.state;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/**
 * Carries state to or from bytes, bit for bit.
 *
 * <p>A class lists its state once, as {@code count = snapshot.of(count)}, and that one method both
 * saves and restores, so the two cannot drift apart. Arrays keep their length and are filled in
 * place. The bytes start with the format's version, high byte first: a field added after a release
 * is guarded by {@link #version()}, so that older bytes still open.
 */
public final class Snapshot {
  private ByteBuffer bytes;
  private final boolean restoring;
  private final int version;

  private Snapshot(ByteBuffer bytes, boolean restoring, int version) {
    this.bytes = bytes;
    this.restoring = restoring;
    this.version = version;
  }

  /** Returns what {@code state} lists, as bytes of the given format version. */
  public static byte[] save(int version, Consumer<Snapshot> state) {
    return save(version, 256, state);
  }

  /** Saves with room for about this many bytes from the start, which spares copying. */
  public static byte[] save(int version, int expectedBytes, Consumer<Snapshot> state) {
    Snapshot snapshot = new Snapshot(buffer(expectedBytes), false, version);
    snapshot.bytes.putShort(Short.reverseBytes((short) version));
    state.accept(snapshot);
    byte[] saved = new byte[snapshot.bytes.position()];
    snapshot.bytes.get(0, saved);
    return saved;
  }

  /**
   * Gives {@code state} the values in {@code saved}.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or newer than {@code newestVersion}
   */
  public static void restore(byte[] saved, int newestVersion, Consumer<Snapshot> state) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(saved).order(ByteOrder.LITTLE_ENDIAN);
      int version = Short.reverseBytes(bytes.getShort());
      if (version < 1 || version > newestVersion) {
        throw new IllegalArgumentException(
            "saved state has format version %d; this release reads 1 to %d"
                .formatted(version, newestVersion));
      }
      state.accept(new Snapshot(bytes, true, version));
      if (bytes.hasRemaining()) {
        throw new IllegalArgumentException("saved state is longer than its format allows");
      }
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("saved state is cut short or damaged", e);
    }
  }

  /** Returns whether values are being read from bytes, not written to them. */
  public boolean restoring() {
    return restoring;
  }

  /** Returns the format version of the bytes. */
  public int version() {
    return version;
  }

  public boolean of(boolean value) {
    return of(value ? 1 : 0) != 0;
  }

  public int of(int value) {
    return (int) of((long) value);
  }

  /** Whole numbers are zigzag varints, since most are small. */
  public long of(long value) {
    if (restoring) {
      long zigzag = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = bytes.get();
        zigzag |= (long) (next & 0x7f) << shift;
        if (next >= 0) {
          return (zigzag >>> 1) ^ -(zigzag & 1);
        }
      }
    }
    room(10);
    long zigzag = (value << 1) ^ (value >> 63);
    for (; (zigzag & ~0x7fL) != 0; zigzag >>>= 7) {
      bytes.put((byte) (zigzag | 0x80));
    }
    bytes.put((byte) zigzag);
    return value;
  }

  public float of(float value) {
    if (restoring) {
      return bytes.getFloat();
    }
    room(Float.BYTES).putFloat(value);
    return value;
  }

  public double of(double value) {
    if (restoring) {
      return bytes.getDouble();
    }
    room(Double.BYTES).putDouble(value);
    return value;
  }

  public String of(String value) {
    return new String(blob(value.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
  }

  /** Constants are saved by position, so new ones go at the end of their enum. */
  @SuppressWarnings("EnumOrdinal")
  public <E extends Enum<E>> E of(E value) {
    return value.getDeclaringClass().getEnumConstants()[of(value.ordinal())];
  }

  /** Carries bytes of any length. */
  public byte[] blob(byte[] value) {
    int length = length(value.length);
    if (restoring) {
      byte[] read = new byte[length];
      bytes.get(read);
      return read;
    }
    room(length).put(value);
    return value;
  }

  /** Carries the size of something whose items follow, refusing one that the bytes cannot hold. */
  public int length(int value) {
    int length = of(value);
    if (restoring && (length < 0 || length > bytes.remaining())) {
      throw new BufferUnderflowException();
    }
    return length;
  }

  public void array(double[] values) {
    if (restoring) {
      bytes.asDoubleBuffer().get(values);
    } else {
      room(values.length * Double.BYTES).asDoubleBuffer().put(values);
    }
    bytes.position(bytes.position() + values.length * Double.BYTES);
  }

  public void array(float[] values) {
    if (restoring) {
      bytes.asFloatBuffer().get(values);
    } else {
      room(values.length * Float.BYTES).asFloatBuffer().put(values);
    }
    bytes.position(bytes.position() + values.length * Float.BYTES);
  }

  public void array(long[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = of(values[i]);
    }
  }

  public void array(int[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = of(values[i]);
    }
  }

  public void array(boolean[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = of(values[i]);
    }
  }

  /**
   * Carries a collection of records, or of a sealed interface of records, refilling it in place.
   * See {@link Values} for what a record may hold and how it may change.
   */
  public <T> void all(Class<T> type, Collection<T> values) {
    int size = length(values.size());
    if (restoring) {
      values.clear();
      for (int i = 0; i < size; i++) {
        values.add(type.cast(Values.read(this, type)));
      }
    } else {
      for (T value : values) {
        Values.write(this, type, value);
      }
    }
  }

  /** Carries one record, as {@link #all} does. */
  public <T> T one(Class<T> type, T value) {
    List<T> holder = new ArrayList<>(List.of(value));
    all(type, holder);
    return holder.get(0);
  }

  private ByteBuffer room(int needed) {
    if (bytes.remaining() < needed) {
      bytes = buffer(2 * (bytes.position() + needed)).put(bytes.flip());
    }
    return bytes;
  }

  /** In the order of nearly every processor, arrays are copied whole. */
  private static ByteBuffer buffer(int capacity) {
    return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }
}
