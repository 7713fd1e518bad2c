package dev.leadline.schemas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;
import org.apache.avro.specific.SpecificData;

/**
 * Writes the values of one schema, to the byte as Avro's own writer does.
 *
 * <p>That writer looks up the schema, its logical type and its conversion again for every sample in
 * a block. This one decides them once.
 */
@FunctionalInterface
interface ValueWriter {
  void write(Object value, Encoder out) throws IOException;

  /** Returns the writer for a schema's generated classes. */
  @SuppressWarnings("EnumOrdinal") // The constants are generated in the order of the symbols.
  static ValueWriter of(Schema schema, SpecificData data) {
    return switch (schema.getType()) {
      case NULL -> (value, out) -> out.writeNull();
      case BOOLEAN -> (value, out) -> out.writeBoolean((Boolean) value);
      case INT -> (value, out) -> out.writeInt((Integer) value);
      case LONG -> ofLong(schema);
      case FLOAT -> (value, out) -> out.writeFloat((Float) value);
      case DOUBLE -> (value, out) -> out.writeDouble((Double) value);
      case STRING -> (value, out) -> out.writeString((String) value);
      case BYTES -> (value, out) -> out.writeBytes((ByteBuffer) value);
      case ENUM -> (value, out) -> out.writeEnum(((Enum<?>) value).ordinal());
      case ARRAY -> ofArray(of(schema.getElementType(), data));
      case MAP -> ofMap(of(schema.getValueType(), data));
      case UNION -> ofUnion(schema, data);
      case RECORD -> ofRecord(schema, data);
      case FIXED -> throw new IllegalArgumentException("no topic has a fixed type: " + schema);
    };
  }

  private static ValueWriter ofLong(Schema schema) {
    if (schema.getLogicalType() instanceof LogicalTypes.TimestampMillis) {
      return (value, out) -> out.writeLong(((Instant) value).toEpochMilli());
    }
    if (schema.getLogicalType() instanceof LogicalTypes.TimestampMicros) {
      return (value, out) -> {
        Instant at = (Instant) value;
        out.writeLong(Math.multiplyExact(at.getEpochSecond(), 1_000_000) + at.getNano() / 1000);
      };
    }
    return (value, out) -> out.writeLong((Long) value);
  }

  private static ValueWriter ofArray(ValueWriter item) {
    return (value, out) -> {
      List<?> list = (List<?>) value;
      out.writeArrayStart();
      out.setItemCount(list.size());
      if (list instanceof Numbers.Packed packed) {
        packed.writeItems(out);
      } else {
        for (Object each : list) {
          out.startItem();
          item.write(each, out);
        }
      }
      out.writeArrayEnd();
    };
  }

  private static ValueWriter ofMap(ValueWriter item) {
    return (value, out) -> {
      Map<?, ?> map = (Map<?, ?>) value;
      out.writeMapStart();
      out.setItemCount(map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.startItem();
        out.writeString((String) entry.getKey());
        item.write(entry.getValue(), out);
      }
      out.writeMapEnd();
    };
  }

  private static ValueWriter ofUnion(Schema union, SpecificData data) {
    List<ValueWriter> branches = union.getTypes().stream().map(type -> of(type, data)).toList();
    boolean optional =
        branches.size() == 2 && union.getTypes().get(0).getType() == Schema.Type.NULL;
    return (value, out) -> {
      int branch = optional ? (value == null ? 0 : 1) : data.resolveUnion(union, value);
      out.writeIndex(branch);
      branches.get(branch).write(value, out);
    };
  }

  private static ValueWriter ofRecord(Schema record, SpecificData data) {
    ValueWriter[] fields =
        record.getFields().stream().map(f -> of(f.schema(), data)).toArray(ValueWriter[]::new);
    return (value, out) -> {
      for (int i = 0; i < fields.length; i++) {
        fields[i].write(((IndexedRecord) value).get(i), out);
      }
    };
  }
}
