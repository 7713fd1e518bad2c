package dev.leadline.schemas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.apache.avro.io.BinaryData;
import org.apache.avro.io.Encoder;

/** Arrays of numbers as the lists that records hold, which are written without boxing. */
public final class Numbers {
  private static final int LONGEST_INT_BYTES = 5;

  private Numbers() {}

  /** Returns a view of the array, which must not change afterwards. */
  public static List<Float> of(float[] values) {
    return new Floats(values);
  }

  static List<Integer> of(int[] values) {
    return new Ints(values);
  }

  /** A list that can write all its items at once. */
  interface Packed {
    void writeItems(Encoder out) throws IOException;
  }

  private static final class Floats extends AbstractList<Float> implements Packed, RandomAccess {
    private final float[] values;

    Floats(float[] values) {
      this.values = values;
    }

    @Override
    public Float get(int index) {
      return values[index];
    }

    @Override
    public int size() {
      return values.length;
    }

    @Override
    public void writeItems(Encoder out) throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
      bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
      out.writeFixed(bytes.array());
    }
  }

  private static final class Ints extends AbstractList<Integer> implements Packed, RandomAccess {
    private final int[] values;

    Ints(int[] values) {
      this.values = values;
    }

    @Override
    public Integer get(int index) {
      return values[index];
    }

    @Override
    public int size() {
      return values.length;
    }

    @Override
    public void writeItems(Encoder out) throws IOException {
      byte[] bytes = new byte[values.length * LONGEST_INT_BYTES];
      int length = 0;
      for (int value : values) {
        length += BinaryData.encodeInt(value, bytes, length);
      }
      out.writeFixed(bytes, 0, length);
    }
  }
}
