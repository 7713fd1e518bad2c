package dev.leadline.archive.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetTableTest {
  @Test
  void aParquetTableMayBeEmptyOrSpanRowGroups(@TempDir Path root) throws Exception {
    for (long rows : new long[] {0, 300_000}) {
      ExportTable<Long> table =
          new ExportTable<>(
              "numbers",
              List.of(
                  TableColumn.whole("odd", n -> n % 2 == 1 ? n : null),
                  TableColumn.text("word", n -> "é".repeat(20))),
              sink -> {
                for (long n = 0; n < rows; n++) {
                  sink.accept(n);
                }
              });
      Path file = root.resolve(rows + ".parquet");
      try (OutputStream out = Files.newOutputStream(file)) {
        ParquetTable.write(table, out);
      }

      assertThat(query("count(word), count(odd), coalesce(sum(odd), 0)::BIGINT", file))
          .containsExactly(rows, rows / 2, rows * rows / 4);
    }
  }

  private static List<Object> query(String columns, Path parquet) throws SQLException {
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        ResultSet row =
            duckDb
                .createStatement()
                .executeQuery("SELECT " + columns + " FROM '" + parquet + "'")) {
      row.next();
      List<Object> cells = new ArrayList<>();
      for (int c = 1; c <= row.getMetaData().getColumnCount(); c++) {
        cells.add(row.getObject(c));
      }
      return cells;
    }
  }
}
