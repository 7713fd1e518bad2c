package dev.leadline.schemas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.BinaryData;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Writes values to the byte as Avro's own writer does, but boxes no sample, and keeps its buffer
 * from one value to the next. It serves one thread.
 */
final class ValueWriter {
  private static final int LONGEST_NUMBER_BYTES = 10;

  private byte[] bytes = new byte[1024];
  private int length;

  /** Returns a header, and the value after it. */
  byte[] encode(byte[] header, SchemaLayout layout, Object value) {
    length = 0;
    append(header);
    write(layout, value);
    return Arrays.copyOf(bytes, length);
  }

  @SuppressWarnings("EnumOrdinal") // The constants are generated in the order of the symbols.
  private void write(SchemaLayout layout, Object value) {
    makeRoom(LONGEST_NUMBER_BYTES);
    switch (layout.kind()) {
      case NULL -> {}
      case BOOLEAN -> length += BinaryData.encodeBoolean((Boolean) value, bytes, length);
      case INT -> writeLong((Integer) value);
      case LONG -> writeLong((Long) value);
      case MILLIS -> writeLong(((Instant) value).toEpochMilli());
      case MICROS -> writeLong(micros((Instant) value));
      case FLOAT -> length += BinaryData.encodeFloat((Float) value, bytes, length);
      case DOUBLE -> length += BinaryData.encodeDouble((Double) value, bytes, length);
      case STRING -> writeString((String) value);
      case BYTES -> writeBytes((ByteBuffer) value);
      case ENUM -> writeLong(((Enum<?>) value).ordinal());
      case ARRAY -> writeArray(layout.parts()[0], value);
      case MAP -> writeMap(layout.parts()[0], (Map<?, ?>) value);
      case UNION -> writeUnion(layout.parts(), value);
      case RECORD -> writeRecord(layout.parts(), (SpecificRecordBase) value);
    }
  }

  private void writeRecord(SchemaLayout[] fields, SpecificRecordBase record) {
    for (int i = 0; i < fields.length; i++) {
      write(fields[i], record.get(i));
    }
  }

  /** Leadline's unions are of records, or of null and one other type. */
  private void writeUnion(SchemaLayout[] branches, Object value) {
    int branch = 0;
    while (!fits(branches[branch], value)) {
      branch++;
    }
    writeLong(branch);
    write(branches[branch], value);
  }

  private static boolean fits(SchemaLayout branch, @Nullable Object value) {
    return value instanceof SpecificRecordBase record
        ? record.getSchema().getFullName().equals(branch.schema().getFullName())
        : (value == null) == (branch.kind() == SchemaLayout.Kind.NULL);
  }

  private void writeArray(SchemaLayout items, Object list) {
    if (list instanceof Numbers.Ints ints) {
      beginItems(ints.size());
      writeInts(ints.values);
    } else if (list instanceof Numbers.Floats floats) {
      beginItems(floats.size());
      writeFloats(floats.values);
    } else {
      List<?> objects = (List<?>) list;
      beginItems(objects.size());
      for (Object item : objects) {
        write(items, item);
      }
    }
    writeLong(0);
  }

  private void writeMap(SchemaLayout values, Map<?, ?> map) {
    beginItems(map.size());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      writeString((String) entry.getKey());
      write(values, entry.getValue());
    }
    writeLong(0);
  }

  /** A count of 0 ends an array or a map, so an empty one has no other. */
  private void beginItems(int count) {
    if (count > 0) {
      writeLong(count);
    }
  }

  private void writeInts(int[] values) {
    makeRoom(values.length * LONGEST_NUMBER_BYTES);
    int at = length;
    for (int value : values) {
      at += BinaryData.encodeInt(value, bytes, at);
    }
    length = at;
  }

  private void writeFloats(float[] values) {
    int size = values.length * Float.BYTES;
    makeRoom(size);
    ByteBuffer.wrap(bytes, length, size).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
    length += size;
  }

  private void writeString(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    writeLong(utf8.length);
    append(utf8);
  }

  private void writeBytes(ByteBuffer buffer) {
    int size = buffer.remaining();
    writeLong(size);
    makeRoom(size);
    buffer.get(buffer.position(), bytes, length, size);
    length += size;
  }

  private void writeLong(long value) {
    makeRoom(LONGEST_NUMBER_BYTES);
    length += BinaryData.encodeLong(value, bytes, length);
  }

  private void append(byte[] more) {
    makeRoom(more.length);
    System.arraycopy(more, 0, bytes, length, more.length);
    length += more.length;
  }

  private void makeRoom(int needed) {
    if (needed > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + needed));
    }
  }

  private static long micros(Instant at) {
    return Math.multiplyExact(at.getEpochSecond(), 1_000_000) + at.getNano() / 1000;
  }
}
