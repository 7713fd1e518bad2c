package dev.leadline.schemas;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** Arrays of numbers as the lists that records hold, which are written without boxing. */
public final class Numbers {

  private Numbers() {}

  /** Returns a view of the array, which must not change afterwards. */
  public static List<Float> of(float[] values) {
    return new Floats(values);
  }

  static List<Integer> of(int[] values) {
    return new Ints(values);
  }

  /** Returns the numbers in a list, as an array that must not be changed. */
  static int[] ints(List<Integer> list) {
    return list instanceof Ints ints
        ? ints.values
        : list.stream().mapToInt(Integer::intValue).toArray();
  }

  static final class Floats extends AbstractList<Float> implements RandomAccess {
    final float[] values;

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
  }

  static final class Ints extends AbstractList<Integer> implements RandomAccess {
    final int[] values;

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
  }
}
