package dev.leadline.recordings.clinical;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The Huffman tables of SCP-ECG's section 2: the standard's default one, or the file's own. */
final class ScpHuffman {
  private static final int DEFAULT_TABLE = 19_999;
  private static final int LARGEST_DEFAULT_VALUE = 8;
  private static final int LONGEST_BITS = 32;

  /**
   * What a prefix stands for.
   *
   * @param valueBits how many bits after the prefix hold the value; 0 if {@code base} is the value
   * @param switches whether {@code base} is the number of the table to go on with
   */
  private record Code(int valueBits, int base, boolean switches) {}

  /** A prefix is kept with a 1 before it, which shows its length. */
  private final List<Map<Long, Code>> tables = new ArrayList<>();

  ScpHuffman(ByteBuffer section) {
    int count = section.getChar();
    if (count == DEFAULT_TABLE) {
      tables.add(defaultTable());
      return;
    }
    for (int t = 0; t < count; t++) {
      Map<Long, Code> table = new HashMap<>();
      for (int codes = section.getChar(); codes > 0; codes--) {
        int prefixBits = Math.min(LONGEST_BITS, section.get() & 0xFF);
        int valueBits = Math.min(LONGEST_BITS, (section.get() & 0xFF) - prefixBits);
        boolean switches = section.get() == 0;
        int base = section.getShort();
        // The prefix is stored with its first bit lowest.
        long prefix =
            Integer.toUnsignedLong(Integer.reverse(section.getInt()))
                >>> (LONGEST_BITS - prefixBits);
        table.put((1L << prefixBits) | prefix, new Code(valueBits, base, switches));
      }
      tables.add(table);
    }
  }

  /**
   * A size up to 8 is that many ones, a zero and a sign. Nine ones and a bit announce 8 or 16 bits.
   */
  private static Map<Long, Code> defaultTable() {
    Map<Long, Code> table = new HashMap<>();
    table.put(0b10L, new Code(0, 0, false));
    for (int size = 1; size <= LARGEST_DEFAULT_VALUE; size++) {
      long ones = (2L << size) - 1;
      table.put(ones << 2, new Code(0, size, false));
      table.put((ones << 2) | 1, new Code(0, -size, false));
    }
    table.put(0b1_1111111110L, new Code(Byte.SIZE, 0, false));
    table.put(0b1_1111111111L, new Code(Short.SIZE, 0, false));
    return table;
  }

  /** Returns up to so many values; fewer if the bits end, or fit no code. */
  double[] decode(ByteBuffer data, long most) {
    DoubleStream.Builder values = DoubleStream.builder();
    int bits = data.limit() * Byte.SIZE;
    int table = 0;
    long prefix = 1;
    int at = 0;
    for (long count = 0;
        count < most
            && at < bits
            && table >= 0
            && table < tables.size()
            && prefix >> LONGEST_BITS == 0; ) {
      prefix = (prefix << 1) | bit(data, at++);
      Code code = tables.get(table).get(prefix);
      if (code == null) {
        continue;
      }
      prefix = 1;
      if (code.switches()) {
        table = code.base() - 1;
      } else if (at + code.valueBits() <= bits) {
        long value = code.valueBits() > 0 ? -bit(data, at) : code.base();
        for (int i = 0; i < code.valueBits(); i++) {
          value = (value << 1) | bit(data, at++);
        }
        values.add((double) value);
        count++;
      } else {
        break;
      }
    }
    return values.build().toArray();
  }

  private static int bit(ByteBuffer data, int at) {
    return (data.get(at / Byte.SIZE) >> (7 - at % Byte.SIZE)) & 1;
  }
}
