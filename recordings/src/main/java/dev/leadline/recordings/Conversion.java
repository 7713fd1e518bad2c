package dev.leadline.recordings;

import dev.leadline.recordings.source.Extent;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Recording;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a recording in another format, and never over the files that it is read from. */
final class Conversion {
  private final Path out;
  private final FileFormat format;
  private final Map<Path, Path> drafts = new LinkedHashMap<>();

  Conversion(Path out) throws UnreadableRecording {
    this.out = out;
    format = FileFormats.ALL.toWrite(out);
    if (Files.isDirectory(out)) {
      throw FileFormat.cannotWrite(out, "it is a folder; name a file");
    }
    format.checkName(out);
  }

  /** Refuses to write if that would replace a file of this recording, or of a third one. */
  void protect(Path in) throws IOException {
    Recordings.requireFile(in);
    if (Files.exists(out) && Files.isSameFile(in, out)) {
      throw FileFormat.cannotWrite(out, "it is the input; choose another name");
    }
    format.checkCompanions(in, out);
  }

  void write(Recording recording) throws IOException {
    List<Extent> extents = Extent.of(recording);
    if (extents.get(0).samples() == 0) {
      throw new UnreadableRecording(recording.file(), "it holds no samples; export it again");
    }
    try {
      format.write(recording, extents, out, this::draft);
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path draft : drafts.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  private OutputStream draft(Path target) throws IOException {
    Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
    Path draft = target.resolveSibling("." + target.getFileName() + ".draft");
    OutputStream bytes = new BufferedOutputStream(Files.newOutputStream(draft));
    drafts.put(draft, target);
    return bytes;
  }
}
