package dev.leadline.recordings.parquet;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.NumberType;
import dev.leadline.recordings.source.Text;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/**
 * The numbers in a Parquet file as Leadline writes it: one gzipped page of plain values to a chunk.
 */
final class RowGroups implements Closeable {
  private static final int MOST_BYTES = 32 << 20;
  private static final int TAIL_BYTES = 8;
  private static final int MOST_CELLS = 4 << 20;

  private final Path file;
  private final FileMetaData footer;
  private final FileChannel channel;

  RowGroups(Path file) throws IOException {
    this.file = file;
    if (Bytes.isGzipped(file)) {
      throw new UnreadableRecording(file, "gzipped Parquet is not read; unpack it first");
    }
    try (FileChannel whole = FileChannel.open(file)) {
      ByteBuffer tail = bytes(whole, whole.size() - TAIL_BYTES, TAIL_BYTES);
      int length = tail.getInt();
      if (!Text.field(tail).equals("PAR1")) {
        throw damaged();
      }
      InputStream stored = stream(bytes(whole, whole.size() - TAIL_BYTES - length, length));
      try {
        footer = Util.readFileMetaData(stored, MOST_BYTES);
      } catch (IOException | RuntimeException e) {
        throw damaged();
      }
    }
    if (!"Leadline".equals(footer.getCreated_by())) {
      throw new UnreadableRecording(
          file,
          "only Leadline's own Parquet is read; save it as CSV, as with DuckDB's COPY (FROM 'IN') TO 'OUT.csv'");
    }
    channel = FileChannel.open(file);
  }

  List<String> columns() {
    return footer.getSchema().stream().skip(1).map(SchemaElement::getName).toList();
  }

  int count() {
    return footer.getRow_groupsSize();
  }

  /**
   * Returns a column of 64-bit numbers in one group, with NaN for null. It has at least one row.
   */
  double[] read(int group, String column) throws IOException {
    RowGroup rows = footer.getRow_groups().get(group);
    ColumnMetaData chunk =
        rows.getColumns().stream()
            .map(ColumnChunk::getMeta_data)
            .filter(meta -> meta != null && meta.getPath_in_schema().equals(List.of(column)))
            .findFirst()
            .orElseThrow(this::damaged);
    if (rows.getNum_rows() < 1
        || rows.getNum_rows() > MOST_CELLS / rows.getColumnsSize()
        || (chunk.getType() != Type.DOUBLE && chunk.getType() != Type.INT64)) {
      throw damaged();
    }
    InputStream stored =
        stream(bytes(channel, chunk.getData_page_offset(), chunk.getTotal_compressed_size()));
    try {
      Util.readPageHeader(stored);
      ByteBuffer page;
      try (InputStream plain = new GZIPInputStream(stored)) {
        page = ByteBuffer.wrap(plain.readNBytes(MOST_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
      }
      // The levels are one bit-packed run, so its bits are their last bytes.
      ByteBuffer levels = Bytes.take(page, page.getInt());
      double[] values = new double[(int) rows.getNum_rows()];
      BitSet present =
          BitSet.valueOf(levels.position(levels.limit() - (values.length + 7) / Byte.SIZE));
      NumberType type = chunk.getType() == Type.DOUBLE ? NumberType.FLOAT64 : NumberType.INT64;
      Arrays.setAll(values, row -> present.get(row) ? type.read(page) : Double.NaN);
      if (page.hasRemaining()) {
        throw damaged();
      }
      return values;
    } catch (IOException | RuntimeException e) {
      throw damaged(); // All of it is in memory, and Thrift reports damage in many ways.
    }
  }

  private ByteBuffer bytes(FileChannel from, long offset, long length) throws IOException {
    if (offset < 0 || length < 0 || length > MOST_BYTES || offset > from.size() - length) {
      throw damaged();
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining() && from.read(bytes, offset + bytes.position()) > 0) {
      // A read may stop short of what was asked.
    }
    return bytes.flip();
  }

  private static InputStream stream(ByteBuffer bytes) {
    return new ByteArrayInputStream(bytes.array(), bytes.arrayOffset(), bytes.limit());
  }

  UnreadableRecording damaged() {
    return UnreadableRecording.invalid(file, "Parquet", "it is truncated or damaged");
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
