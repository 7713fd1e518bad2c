package dev.leadline.archive.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadline.recordings.CsvCells;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a table as CSV in UTF-8. */
final class CsvTable {
  private static final int EXACT_DECIMALS = 6;
  private static final int FIGURE_DECIMALS = 3;

  private CsvTable() {}

  static <R> void write(ExportTable<R> table, OutputStream bytes) throws IOException {
    Writer out = new OutputStreamWriter(bytes, UTF_8);
    out.write(
        table.columns().stream().map(TableColumn::name).collect(Collectors.joining(",", "", "\n")));
    table.rows().forEach(row -> out.append(line(table.columns(), row)));
    out.flush();
  }

  private static <R> StringBuilder line(List<TableColumn<R>> columns, R row) {
    StringBuilder line = new StringBuilder();
    for (TableColumn<R> column : columns) {
      Object cell = column.cell().of(row);
      if (cell != null) {
        switch (column.kind()) {
          case TEXT -> line.append(CsvCells.text(cell.toString()));
          case TIME -> line.append(TimeRange.text((Instant) cell));
          case LONG -> line.append(cell);
          case FLOAT -> CsvCells.number(line, (Float) cell, FIGURE_DECIMALS);
          case DOUBLE -> CsvCells.number(line, (Double) cell, EXACT_DECIMALS);
        }
      }
      line.append(',');
    }
    line.setCharAt(line.length() - 1, '\n');
    return line;
  }
}
