package dev.leadline.recordings.wfdb;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.Recordings;
import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.Extent;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.source.Recording;
import dev.leadline.recordings.source.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A WFDB record: a header, which stands for the whole, and the signal files that it names. */
public final class WfdbFormat implements FileFormat {
  private static final String HEADER = ".hea";
  private static final String SIGNALS = ".dat";

  @Override
  public List<String> names() {
    return List.of("WFDB (its .hea)");
  }

  @Override
  public List<String> extensions() {
    return List.of(HEADER);
  }

  @Override
  public boolean claims(Path file) {
    return FileFormat.hasExtension(file, HEADER)
        || (Stream.of(SIGNALS, ".mat", ".atr").anyMatch(part -> FileFormat.hasExtension(file, part))
            && Files.exists(beside(file, HEADER)));
  }

  @Override
  public Recording read(Path file, ReadOptions options) throws IOException {
    if (!FileFormat.hasExtension(file, HEADER)) {
      throw new UnreadableRecording(
          file, "it is a part of a WFDB record; give " + beside(file, HEADER));
    }
    return WfdbReader.read(file);
  }

  @Override
  public List<String> writtenExtensions() {
    return extensions();
  }

  @Override
  public void checkName(Path out) throws UnreadableRecording {
    if (!Recordings.nameOf(out).matches("[\\w-]+")) {
      throw FileFormat.cannotWrite(
          out, "a WFDB record's name has only letters, digits, - and _; choose another");
    }
  }

  @Override
  public void checkCompanions(Path in, Path out) throws IOException {
    Path signals = beside(out, SIGNALS);
    if (!Files.exists(signals)) {
      return;
    }
    Path besideInput = in.resolveSibling(String.valueOf(signals.getFileName()));
    boolean named =
        Text.decode(Bytes.head(in))
            .lines()
            .anyMatch(line -> line.startsWith(Recordings.nameOf(out)));
    boolean inputs =
        Files.isSameFile(in, signals)
            || (named && Files.exists(besideInput) && Files.isSameFile(besideInput, signals));
    if (inputs || !Files.exists(out)) {
      throw FileFormat.cannotWrite(
          out, signals.getFileName() + " belongs to another recording; choose another name");
    }
  }

  @Override
  public void write(Recording recording, List<Extent> extents, Path out, Drafts drafts)
      throws IOException {
    try (OutputStream signals = drafts.open(beside(out, SIGNALS));
        OutputStream header = drafts.open(out)) {
      new WfdbWriter(recording, extents).write(Recordings.nameOf(out), header, signals);
    }
  }

  private static Path beside(Path file, String extension) {
    return file.resolveSibling(Recordings.nameOf(file) + extension);
  }
}
