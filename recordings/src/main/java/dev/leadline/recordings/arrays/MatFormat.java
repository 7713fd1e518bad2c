package dev.leadline.recordings.arrays;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** MATLAB's files, from version 4 to 7. Version 7.3 is HDF5, and is refused. */
public final class MatFormat implements FileFormat {
  @Override
  public List<String> names() {
    return List.of(MatParser.NAME);
  }

  @Override
  public List<String> extensions() {
    return List.of(".mat");
  }

  @Override
  public boolean hasFreeLayout() {
    return true;
  }

  @Override
  public boolean recognises(byte[] head) {
    return MatParser.isLevel5(head) || MatParser.isLevel4(head);
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    if (Bytes.hasAt(Bytes.head(file), 0, "MATLAB 7.3")) {
      throw new UnreadableRecording(
          file, "it is MATLAB 7.3, which is not read; save it again with save(name, '-v7')");
    }
    Map<String, Object> variables = MatParser.parse(file);
    if (variables.containsKey("datastart") && variables.containsKey("dataend")) {
      throw new UnreadableRecording(
          file,
          "it is LabChart's MATLAB export, whose channels lie end to end in one array; export it as LabChart text");
    }
    return ArraySearch.read(file, variables, options);
  }
}
