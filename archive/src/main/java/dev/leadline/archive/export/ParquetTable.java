package dev.leadline.archive.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/**
 * Writes a flat table as Parquet. Apache's own writer needs Hadoop, so only its structures are used
 * here, for the page headers and the footer.
 */
final class ParquetTable<R> {
  private static final byte[] MAGIC = "PAR1".getBytes(UTF_8);

  /** A row group is held in memory until it is this large. */
  private static final int GROUP_BYTES = 8 << 20;

  private final OutputStream out;
  private final List<ParquetColumn<R>> columns;
  private final List<RowGroup> groups = new ArrayList<>();
  private long position = MAGIC.length;
  private int rowsInGroup;

  private ParquetTable(ExportTable<R> table, OutputStream out) {
    this.out = out;
    columns = table.columns().stream().map(ParquetColumn::new).toList();
  }

  static <R> void write(ExportTable<R> table, OutputStream out) throws IOException {
    ParquetTable<R> file = new ParquetTable<>(table, out);
    out.write(MAGIC);
    table.rows().forEach(file::add);
    file.endGroup();
    file.writeFooter(table.name());
  }

  private void add(R row) throws IOException {
    long bytes = 0;
    for (ParquetColumn<R> column : columns) {
      bytes += column.add(row);
    }
    rowsInGroup++;
    if (bytes >= GROUP_BYTES) {
      endGroup();
    }
  }

  private void endGroup() throws IOException {
    if (rowsInGroup == 0) {
      return;
    }
    List<ColumnChunk> chunks = new ArrayList<>();
    long bytes = 0;
    for (ParquetColumn<R> column : columns) {
      ColumnChunk chunk = column.writeChunk(out, position);
      position += chunk.getMeta_data().getTotal_compressed_size();
      bytes += chunk.getMeta_data().getTotal_uncompressed_size();
      chunks.add(chunk);
    }
    groups.add(new RowGroup(chunks, bytes, rowsInGroup));
    rowsInGroup = 0;
  }

  private void writeFooter(String name) throws IOException {
    List<SchemaElement> schema = new ArrayList<>();
    schema.add(new SchemaElement(name).setNum_children(columns.size()));
    columns.forEach(column -> schema.add(column.schema()));
    long rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(
        new FileMetaData(1, schema, rows, groups).setCreated_by("Leadline"), footer);
    footer.writeTo(out);
    out.write(ParquetColumn.littleEndian(Integer.BYTES).putInt(footer.size()).array());
    out.write(MAGIC);
  }
}
