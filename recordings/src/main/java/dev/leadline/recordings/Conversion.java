package dev.leadline.recordings;

import dev.leadline.recordings.edf.EdfWriter;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Extent;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Text;
import dev.leadline.recordings.table.CsvWriter;
import dev.leadline.recordings.wfdb.WfdbWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Writes a recording in another format, and never over the files that it is read from. */
final class Conversion {
  private final Path out;
  private final String extension;
  private final Map<Path, Path> drafts = new LinkedHashMap<>();

  Conversion(Path out) throws UnreadableRecording {
    this.out = out;
    String name = String.valueOf(out.getFileName()).toLowerCase(Locale.ROOT);
    extension =
        Stream.of(".csv", ".csv.gz", ".edf", ".bdf", ".hea")
            .filter(name::endsWith)
            .findFirst()
            .orElseThrow(() -> refused("end its name in .csv, .csv.gz, .edf, .bdf or .hea"));
    if (Files.isDirectory(out)) {
      throw refused("it is a folder; name a file");
    }
    if (extension.equals(".hea") && !Recordings.nameOf(out).matches("[\\w-]+")) {
      throw refused("a WFDB record's name has only letters, digits, - and _; choose another");
    }
  }

  /** Refuses to write if that would replace a file of this recording, or of a third one. */
  void protect(Path in) throws IOException {
    Recordings.requireFile(in);
    if (Files.exists(out) && Files.isSameFile(in, out)) {
      throw refused("it is the input; choose another name");
    }
    Path signals = signalFile();
    if (extension.equals(".hea") && Files.exists(signals)) {
      Path besideInput = in.resolveSibling(String.valueOf(signals.getFileName()));
      boolean named =
          Text.decode(Bytes.head(in))
              .lines()
              .anyMatch(line -> line.startsWith(Recordings.nameOf(out)));
      boolean inputs =
          Files.isSameFile(in, signals)
              || (named && Files.exists(besideInput) && Files.isSameFile(besideInput, signals));
      if (inputs || !Files.exists(out)) {
        throw refused(signals.getFileName() + " belongs to another recording; choose another name");
      }
    }
  }

  void write(Recording recording) throws IOException {
    List<Extent> extents = Extent.of(recording);
    if (extents.get(0).samples() == 0) {
      throw new UnreadableRecording(recording.file(), "it holds no samples; export it again");
    }
    try {
      if (extension.equals(".hea")) {
        try (OutputStream signals = draft(signalFile());
            OutputStream header = draft(out)) {
          new WfdbWriter(recording, extents).write(Recordings.nameOf(out), header, signals);
        }
      } else {
        try (OutputStream bytes = draft(out)) {
          writeSingleFile(recording, extents, bytes);
        }
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path draft : drafts.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  private void writeSingleFile(Recording recording, List<Extent> extents, OutputStream bytes)
      throws IOException {
    switch (extension) {
      case ".csv" -> CsvWriter.write(recording, extents, bytes);
      case ".csv.gz" -> CsvWriter.write(recording, extents, new GZIPOutputStream(bytes));
      default ->
          new EdfWriter(recording, extents, extension.equals(".bdf"), EdfWriter.Extras.NONE)
              .write(bytes);
    }
  }

  private Path signalFile() {
    return out.resolveSibling(Recordings.nameOf(out) + ".dat");
  }

  private OutputStream draft(Path target) throws IOException {
    Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
    Path draft = target.resolveSibling("." + target.getFileName() + ".draft");
    OutputStream bytes = new BufferedOutputStream(Files.newOutputStream(draft));
    drafts.put(draft, target);
    return bytes;
  }

  private UnreadableRecording refused(String remedy) {
    return new UnreadableRecording(out, "cannot write it: " + remedy);
  }
}
