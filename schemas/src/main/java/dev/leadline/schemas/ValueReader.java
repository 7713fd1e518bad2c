package dev.leadline.schemas;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Decoder;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Reads values that were written with the very schema of their generated class. Unlike Avro's own
 * readers, it boxes no sample.
 */
@FunctionalInterface
interface ValueReader {
  /** Reads one value from a record of {@code size} bytes, which no array in it can outnumber. */
  @Nullable Object read(Decoder in, int size) throws IOException;

  static ValueReader of(Schema schema, SpecificData data) {
    return switch (schema.getType()) {
      case NULL -> (in, size) -> null;
      case BOOLEAN -> (in, size) -> in.readBoolean();
      case INT -> (in, size) -> in.readInt();
      case LONG -> ofLong(schema);
      case FLOAT -> (in, size) -> in.readFloat();
      case DOUBLE -> (in, size) -> in.readDouble();
      case STRING -> (in, size) -> in.readString();
      case BYTES -> (in, size) -> in.readBytes(null);
      case ENUM -> ofEnum(schema, data);
      case ARRAY -> ofArray(schema.getElementType(), data);
      case MAP -> ofMap(of(schema.getValueType(), data));
      case UNION -> ofUnion(schema.getTypes().stream().map(type -> of(type, data)).toList());
      case RECORD -> ofRecord(schema, data);
      case FIXED -> throw new IllegalArgumentException("no topic has a fixed type: " + schema);
    };
  }

  private static ValueReader ofLong(Schema schema) {
    if (schema.getLogicalType() instanceof LogicalTypes.TimestampMillis) {
      return (in, size) -> Instant.ofEpochMilli(in.readLong());
    }
    if (schema.getLogicalType() instanceof LogicalTypes.TimestampMicros) {
      return (in, size) -> Instant.EPOCH.plus(in.readLong(), ChronoUnit.MICROS);
    }
    return (in, size) -> in.readLong();
  }

  private static ValueReader ofEnum(Schema schema, SpecificData data) {
    List<Object> constants =
        schema.getEnumSymbols().stream().map(symbol -> data.createEnum(symbol, schema)).toList();
    return (in, size) -> constants.get(in.readEnum());
  }

  private static ValueReader ofArray(Schema items, SpecificData data) {
    if (items.getType() == Schema.Type.INT) {
      return ValueReader::readInts;
    }
    ValueReader item = of(items, data);
    return (in, size) -> {
      List<@Nullable Object> list = new ArrayList<>();
      for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
        for (int end = lengthAfter(list.size(), count, size); list.size() < end; ) {
          list.add(item.read(in, size));
        }
      }
      return list;
    };
  }

  private static List<Integer> readInts(Decoder in, int size) throws IOException {
    int[] values = new int[0];
    for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
      int from = values.length;
      values = Arrays.copyOf(values, lengthAfter(from, count, size));
      for (int i = from; i < values.length; i++) {
        values[i] = in.readInt();
      }
    }
    return Numbers.of(values);
  }

  private static int lengthAfter(int length, long more, int size) throws IOException {
    if (more > size - length) {
      throw new IOException("an array has more items than its record has bytes");
    }
    return length + (int) more;
  }

  private static ValueReader ofMap(ValueReader item) {
    return (in, size) -> {
      Map<String, @Nullable Object> map = new HashMap<>();
      for (long count = in.readMapStart(); count > 0; count = in.mapNext()) {
        for (long i = 0; i < count; i++) {
          map.put(in.readString(), item.read(in, size));
        }
      }
      return map;
    };
  }

  private static ValueReader ofUnion(List<ValueReader> branches) {
    return (in, size) -> branches.get(in.readIndex()).read(in, size);
  }

  private static ValueReader ofRecord(Schema schema, SpecificData data) {
    GenericData.InstanceSupplier blanks = data.getNewRecordSupplier(schema);
    ValueReader[] fields =
        schema.getFields().stream().map(f -> of(f.schema(), data)).toArray(ValueReader[]::new);
    return (in, size) -> {
      IndexedRecord record = (IndexedRecord) blanks.newInstance(null, schema);
      for (int i = 0; i < fields.length; i++) {
        record.put(i, fields[i].read(in, size));
      }
      return record;
    };
  }
}
