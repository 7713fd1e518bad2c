package dev.leadline.archive.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** One optional column of a row group: a single page of plain values, gzipped. */
final class ParquetColumn<R> {
  /** Room for the definition levels' length and their run's header. */
  private static final int LEVELS_HEADER_BYTES = 9;

  private final TableColumn<R> column;
  private final BitSet present = new BitSet();
  private ByteBuffer values = littleEndian(1024);
  private int rows;

  ParquetColumn(TableColumn<R> column) {
    this.column = column;
  }

  static ByteBuffer littleEndian(int capacity) {
    return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }

  SchemaElement schema() {
    SchemaElement element =
        new SchemaElement(column.name()).setRepetition_type(FieldRepetitionType.OPTIONAL);
    return switch (column.kind()) {
      case TEXT -> element.setType(Type.BYTE_ARRAY).setConverted_type(ConvertedType.UTF8);
      case TIME ->
          element
              .setType(Type.INT64)
              .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
              .setLogicalType(utcMicroseconds());
      case LONG -> element.setType(Type.INT64);
      case FLOAT -> element.setType(Type.FLOAT);
      case DOUBLE -> element.setType(Type.DOUBLE);
    };
  }

  private static LogicalType utcMicroseconds() {
    return LogicalType.TIMESTAMP(new TimestampType(true, TimeUnit.MICROS(new MicroSeconds())));
  }

  /** Adds a row's cell, and returns how many bytes the column now holds. */
  int add(R row) {
    Object cell = column.cell().of(row);
    present.set(rows++, cell != null);
    if (cell != null) {
      switch (column.kind()) {
        case TEXT -> {
          byte[] text = cell.toString().getBytes(UTF_8);
          room(Integer.BYTES + text.length).putInt(text.length).put(text);
        }
        case TIME -> room(Long.BYTES).putLong(micros((Instant) cell));
        case LONG -> room(Long.BYTES).putLong((Long) cell);
        case FLOAT -> room(Float.BYTES).putFloat((Float) cell);
        case DOUBLE -> room(Double.BYTES).putDouble((Double) cell);
      }
    }
    return values.position();
  }

  private static long micros(Instant instant) {
    return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1000;
  }

  private ByteBuffer room(int bytes) {
    if (values.remaining() < bytes) {
      values = littleEndian(2 * values.position() + bytes).put(values.flip());
    }
    return values;
  }

  /** Writes what has been added at this position of the file, and starts afresh. */
  ColumnChunk writeChunk(OutputStream out, long position) throws IOException {
    ByteBuffer levels = definitionLevels();
    int plainBytes = levels.position() + values.position();
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    try (OutputStream gzip = new QuickGzip(page)) {
      gzip.write(levels.array(), levels.arrayOffset(), levels.position());
      gzip.write(values.array(), values.arrayOffset(), values.position());
    }
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, plainBytes, page.size())
            .setData_page_header(
                new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        header);
    header.writeTo(out);
    page.writeTo(out);
    ColumnMetaData chunk =
        new ColumnMetaData(
            schema().getType(),
            List.of(Encoding.PLAIN, Encoding.RLE),
            List.of(column.name()),
            CompressionCodec.GZIP,
            rows,
            (long) header.size() + plainBytes,
            (long) header.size() + page.size(),
            position);
    rows = 0;
    present.clear();
    values.clear();
    return new ColumnChunk(0).setMeta_data(chunk);
  }

  /** Returns a bit for each row as one bit-packed run, after the run's length in bytes. */
  private ByteBuffer definitionLevels() {
    int bytes = (rows + Byte.SIZE - 1) / Byte.SIZE;
    ByteBuffer levels = littleEndian(LEVELS_HEADER_BYTES + bytes).putInt(0);
    int header = bytes << 1 | 1;
    for (; header > Byte.MAX_VALUE; header >>= 7) {
      levels.put((byte) (header | 0x80)); // Seven bits at a time, the lowest first.
    }
    levels.put((byte) header);
    levels.put(Arrays.copyOf(present.toByteArray(), bytes));
    return levels.putInt(0, levels.position() - Integer.BYTES);
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
