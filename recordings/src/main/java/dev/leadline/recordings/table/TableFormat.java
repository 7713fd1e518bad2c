package dev.leadline.recordings.table;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.source.Extent;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Tables with a row for each sample. Text and workbooks are read, and CSV is written. */
public final class TableFormat implements FileFormat {
  @Override
  public List<String> names() {
    return List.of("CSV", "text", "xlsx");
  }

  @Override
  public List<String> extensions() {
    return List.of(".csv", ".tsv", ".txt", ".xlsx");
  }

  @Override
  public boolean hasFreeLayout() {
    return true;
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    return TableReader.read(file, options);
  }

  @Override
  public List<String> writtenExtensions() {
    return List.of(".csv", ".csv.gz");
  }

  @Override
  public void write(Recording recording, List<Extent> extents, Path out, Drafts drafts)
      throws IOException {
    boolean packed = FileFormat.hasExtension(out, ".gz");
    try (OutputStream bytes = drafts.open(out)) {
      CsvWriter.write(recording, extents, packed ? new GZIPOutputStream(bytes) : bytes);
    }
  }
}
