package dev.leadline.recordings.edf;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.source.Extent;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** EDF and its 24-bit form, BDF. */
public final class EdfFormat implements FileFormat {
  @Override
  public List<String> names() {
    return List.of("EDF", "BDF");
  }

  @Override
  public List<String> extensions() {
    return List.of(".edf", ".bdf");
  }

  @Override
  public boolean recognises(byte[] head) {
    return EdfReader.recognises(head);
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    return EdfReader.read(file);
  }

  @Override
  public List<String> writtenExtensions() {
    return extensions();
  }

  @Override
  public void write(Recording recording, List<Extent> extents, Path out, Drafts drafts)
      throws IOException {
    boolean bdf = FileFormat.hasExtension(out, ".bdf");
    try (OutputStream bytes = drafts.open(out)) {
      new EdfWriter(recording, extents, bdf, EdfWriter.Extras.NONE).write(bytes);
    }
  }
}
