package dev.leadline.recordings.arrays;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.NumberType;
import dev.leadline.recordings.source.Strips;
import dev.leadline.recordings.source.Text;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * Reads the numbers, texts, structures and cells of a MAT-file, and passes over all else. Nothing
 * is allocated by a size that the file claims, which is why no library is used.
 */
final class MatParser {
  static final String NAME = "MATLAB";

  private static final int MOST_MEGABYTES = 256;
  private static final int MOST_DEPTH = 16;
  private static final int SAMPLES_PER_ARRAY = 12;
  private static final int LEVEL_4_HEADER_BYTES = 20;
  private static final int LEVEL_5_HEADER_BYTES = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int UTF8 = 16;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int CHAR_CLASS = 4;
  private static final int FIRST_NUMERIC_CLASS = 6;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;

  /** Stands for what is neither numbers nor text. */
  private static final Object OTHER = List.of();

  private static final List<NumberType> LEVEL_4_TYPES =
      List.of(
          NumberType.FLOAT64,
          NumberType.FLOAT32,
          NumberType.INT32,
          NumberType.INT16,
          NumberType.UINT16,
          NumberType.UINT8);

  private record Element(int type, ByteBuffer data) {}

  private final Path file;
  private final Map<String, Object> variables = new LinkedHashMap<>();
  private long size;
  private long unpacked;

  private MatParser(Path file) {
    this.file = file;
  }

  static boolean isLevel5(byte[] head) {
    return Bytes.hasAt(head, 0, "MATLAB")
        && (Bytes.hasAt(head, 125, "\1IM")
            || Bytes.hasAt(head, 125, "\2IM")
            || Bytes.hasAt(head, 125, "\0MI"));
  }

  /** Level 4 has no mark, but a header of five small numbers and then a name. */
  static boolean isLevel4(byte[] head) {
    if (head.length <= LEVEL_4_HEADER_BYTES + 1) {
      return false;
    }
    ByteBuffer header = ByteBuffer.wrap(head).order(level4Order(ByteBuffer.wrap(head)));
    int kind = header.getInt(0) % 1000;
    int nameBytes = header.getInt(16);
    return kind >= 0
        && kind < 60
        && kind % 10 < 2
        && header.getInt(12) >>> 1 == 0
        && nameBytes > 1
        && nameBytes <= 64
        && Character.isLetter(head[LEVEL_4_HEADER_BYTES]);
  }

  private static ByteOrder level4Order(ByteBuffer bytes) {
    return bytes.duplicate().getInt() / 1000 == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** Returns the variables by name. */
  static Map<String, Object> parse(Path file) throws IOException {
    byte[] head = Bytes.head(file);
    if (!isLevel5(head) && !isLevel4(head)) {
      throw UnreadableRecording.invalid(
          file, NAME, "it has no header of version 4 to 7 (Octave needs save -v7)");
    }
    ByteBuffer bytes = Bytes.whole(file, MOST_MEGABYTES);
    MatParser parser = new MatParser(file);
    try {
      if (isLevel5(head)) {
        parser.level5(
            bytes.order(
                Bytes.hasAt(head, 126, "IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN));
      } else {
        parser.level4(bytes.order(level4Order(bytes)));
      }
    } catch (BufferUnderflowException | EOFException | ZipException e) {
      throw parser.damaged();
    }
    return parser.variables;
  }

  private void level4(ByteBuffer bytes) throws UnreadableRecording {
    while (bytes.hasRemaining()) {
      int kind = bytes.getInt() % 1000;
      int rows = bytes.getInt();
      int columns = bytes.getInt();
      boolean complex = bytes.getInt() != 0;
      String name = Text.field(Bytes.take(bytes, bytes.getInt()));
      long count = (long) rows * columns;
      if (kind < 0
          || kind / 10 >= LEVEL_4_TYPES.size()
          || rows < 0
          || count < 0
          || count > bytes.remaining()) {
        throw damaged();
      }
      NumberType type = LEVEL_4_TYPES.get(kind / 10);
      ByteBuffer data = Bytes.take(bytes, count * type.bytes() * (complex ? 2 : 1));
      if (!complex && kind % 10 < 2) {
        variables.put(name, shaped(numbers(data, type), rows, kind % 10 == 1));
      }
    }
  }

  private void level5(ByteBuffer bytes) throws IOException {
    Bytes.take(bytes, LEVEL_5_HEADER_BYTES);
    while (bytes.hasRemaining()) {
      Element element = next(bytes);
      if (element.type() == COMPRESSED) {
        element = next(inflated(element.data()));
      }
      if (element.type() == MATRIX) {
        Map.Entry<String, Object> variable = array(element.data(), 0);
        // An array without a name is the store of MATLAB's own objects.
        if (!variable.getKey().isEmpty()) {
          variables.put(variable.getKey(), variable.getValue());
        }
      }
    }
  }

  private ByteBuffer inflated(ByteBuffer packed) throws IOException {
    byte[] bytes = new byte[packed.remaining()];
    packed.get(bytes);
    long room = ((long) MOST_MEGABYTES << 20) - unpacked;
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
      ByteBuffer tag = ByteBuffer.wrap(in.readNBytes(8)).order(packed.order());
      int type = tag.getInt();
      long length = Integer.toUnsignedLong(tag.getInt());
      if (length > room) {
        throw new UnreadableRecording(
            file, "it unpacks to over 256 MB, the limit for its format; save a part of it");
      }
      unpacked += length;
      byte[] data = in.readNBytes((int) length);
      return ByteBuffer.allocate(8 + data.length)
          .order(packed.order())
          .putInt(type)
          .putInt((int) length)
          .put(data)
          .flip();
    }
  }

  /** Up to four bytes share the eight of their tag. All else but packed data is padded to eight. */
  private static Element next(ByteBuffer bytes) {
    int tag = bytes.getInt();
    if (tag >>> 16 != 0) {
      return new Element(tag & 0xFFFF, Bytes.take(Bytes.take(bytes, 4), tag >>> 16));
    }
    ByteBuffer data = Bytes.take(bytes, bytes.getInt());
    Bytes.take(bytes, tag == COMPRESSED ? 0 : Math.min(bytes.remaining(), -data.limit() & 7));
    return new Element(tag, data);
  }

  private Map.Entry<String, Object> array(ByteBuffer bytes, int depth) throws UnreadableRecording {
    grow(SAMPLES_PER_ARRAY);
    int flags = bytes.hasRemaining() ? next(bytes).data().getInt() : 0;
    int kind = flags & 0xFF;
    if (kind == 0 || kind > LAST_NUMERIC_CLASS || depth > MOST_DEPTH) {
      return Map.entry("", OTHER);
    }
    double[] sides = numbers(next(bytes).data(), NumberType.INT32);
    String name = Text.field(next(bytes).data());
    double[] longSides = Arrays.stream(sides).filter(side -> side != 1).toArray();
    Object value = OTHER;
    if (kind == CELL_CLASS) {
      List<Object> cells = new ArrayList<>();
      while (bytes.hasRemaining()) {
        cells.add(array(next(bytes).data(), depth + 1).getValue());
      }
      value = cells;
    } else if (kind == STRUCT_CLASS) {
      value = structures(bytes, depth);
    } else if ((kind == CHAR_CLASS || kind >= FIRST_NUMERIC_CLASS)
        && (flags & COMPLEX_FLAG) == 0
        && longSides.length <= 2
        && bytes.hasRemaining()) {
      double[] values = numbers(next(bytes));
      if (kind != CHAR_CLASS && values.length != Arrays.stream(sides).reduce(1, (a, b) -> a * b)) {
        throw damaged();
      }
      value = shaped(values, longSides.length < 2 ? 1 : (int) longSides[0], kind == CHAR_CLASS);
    }
    return Map.entry(name, value);
  }

  private Object structures(ByteBuffer bytes, int depth) throws UnreadableRecording {
    int nameBytes = next(bytes).data().getInt();
    ByteBuffer names = next(bytes).data();
    List<String> fields = new ArrayList<>();
    while (nameBytes > 0 && names.hasRemaining()) {
      grow(SAMPLES_PER_ARRAY);
      fields.add(Text.field(Bytes.take(names, nameBytes)));
    }
    List<Object> all = new ArrayList<>();
    while (!fields.isEmpty() && bytes.hasRemaining()) {
      Map<String, Object> structure = new LinkedHashMap<>();
      for (String field : fields) {
        structure.put(field, array(next(bytes).data(), depth + 1).getValue());
      }
      all.add(structure);
    }
    return all.size() == 1 ? all.get(0) : all;
  }

  private double[] numbers(Element element) throws UnreadableRecording {
    if (element.type() == UTF8) {
      grow(element.data().remaining());
      return UTF_8.decode(element.data()).chars().asDoubleStream().toArray();
    }
    NumberType type =
        switch (element.type()) {
          case 1 -> NumberType.INT8;
          case 2 -> NumberType.UINT8;
          case 3 -> NumberType.INT16;
          case 4, 17 -> NumberType.UINT16;
          case 5 -> NumberType.INT32;
          case 6, 18 -> NumberType.UINT32;
          case 7 -> NumberType.FLOAT32;
          case 9 -> NumberType.FLOAT64;
          case 12, 13 -> NumberType.INT64;
          default -> throw damaged();
        };
    return numbers(element.data(), type);
  }

  private double[] numbers(ByteBuffer data, NumberType type) throws UnreadableRecording {
    grow(data.remaining() / type.bytes());
    return type.readAll(data, 1);
  }

  /**
   * Turns values that run down the columns into a number, a text, or a list of the longer sides.
   */
  private static Object shaped(double[] values, int rows, boolean text) {
    if (rows < 1 || rows > values.length) {
      return text ? "" : OTHER;
    }
    int columns = values.length / rows;
    boolean byRow = text || rows <= columns;
    List<Object> lines = new ArrayList<>();
    for (int line = 0; line < (byRow ? rows : columns); line++) {
      int at = line;
      double[] own = new double[byRow ? columns : rows];
      Arrays.setAll(own, i -> values[byRow ? i * rows + at : at * rows + i]);
      StringBuilder chars = new StringBuilder();
      Arrays.stream(own, 0, text ? own.length : 0).forEach(c -> chars.append((char) c));
      lines.add(text ? chars.toString().strip() : own.length == 1 ? (Object) own[0] : own);
    }
    return lines.size() == 1 ? lines.get(0) : lines;
  }

  private void grow(long samples) throws UnreadableRecording {
    size += samples;
    Strips.checkSize(file, size);
  }

  private UnreadableRecording damaged() {
    return UnreadableRecording.invalid(file, NAME, "a variable is truncated or damaged");
  }
}
