package dev.leadline.schemas;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Reads values that were written with the very schema of their generated class. Unlike Avro's own
 * readers, it boxes no sample.
 */
final class ValueReader {
  private final BinaryDecoder in;

  /** The record's bytes, which no array in it can outnumber. */
  private final int size;

  ValueReader(byte[] bytes, int from) {
    in = DecoderFactory.get().binaryDecoder(bytes, from, bytes.length - from, null);
    size = bytes.length;
  }

  SpecificRecordBase readRecord(SchemaLayout layout) throws IOException {
    SpecificRecordBase record = layout.blank().get();
    for (int i = 0; i < layout.parts().length; i++) {
      record.put(i, read(layout.parts()[i]));
    }
    return record;
  }

  private @Nullable Object read(SchemaLayout layout) throws IOException {
    return switch (layout.kind()) {
      case NULL -> null;
      case BOOLEAN -> in.readBoolean();
      case INT -> in.readInt();
      case LONG -> in.readLong();
      case MILLIS -> Instant.ofEpochMilli(in.readLong());
      case MICROS -> Instant.EPOCH.plus(in.readLong(), ChronoUnit.MICROS);
      case FLOAT -> in.readFloat();
      case DOUBLE -> in.readDouble();
      case STRING -> in.readString();
      case BYTES -> in.readBytes(null);
      case ENUM -> layout.constants().get(in.readEnum());
      case ARRAY -> readArray(layout.parts()[0]);
      case MAP -> readMap(layout.parts()[0]);
      case UNION -> read(layout.parts()[in.readIndex()]);
      case RECORD -> readRecord(layout);
    };
  }

  private Object readArray(SchemaLayout items) throws IOException {
    if (items.kind() == SchemaLayout.Kind.INT) {
      return readInts();
    }
    List<@Nullable Object> list = new ArrayList<>(1);
    for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
      for (int end = lengthAfter(list.size(), count); list.size() < end; ) {
        list.add(read(items));
      }
    }
    return list;
  }

  private List<Integer> readInts() throws IOException {
    int[] values = new int[0];
    for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
      int from = values.length;
      values = Arrays.copyOf(values, lengthAfter(from, count));
      for (int i = from; i < values.length; i++) {
        values[i] = in.readInt();
      }
    }
    return Numbers.of(values);
  }

  private int lengthAfter(int length, long more) throws IOException {
    if (more > size - length) {
      throw new IOException("an array has more items than its record has bytes");
    }
    return length + (int) more;
  }

  private Map<String, @Nullable Object> readMap(SchemaLayout values) throws IOException {
    Map<String, @Nullable Object> map = new HashMap<>();
    for (long count = in.readMapStart(); count > 0; count = in.mapNext()) {
      for (long i = 0; i < count; i++) {
        map.put(in.readString(), read(values));
      }
    }
    return map;
  }
}
