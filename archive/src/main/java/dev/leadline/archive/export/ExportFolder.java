package dev.leadline.archive.export;

import dev.leadline.archive.export.Export.ExportFormat;
import dev.leadline.recordings.source.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The folder that an export goes to. Nothing that is there already is replaced. */
final class ExportFolder {
  private static final int LONGEST_ID = 40;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssX", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Path folder;
  private final ScratchFolder scratch;
  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final List<String> drafts = new ArrayList<>();

  ExportFolder(Path folder, ScratchFolder scratch) throws IOException {
    this.folder = folder;
    this.scratch = scratch;
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> taken.add(String.valueOf(file.getFileName()).split("\\.", -1)[0]));
    }
  }

  /** Drafts a part's files, and returns the path that they will share up to their endings. */
  Path draft(String id, ExportPart part, Set<ExportFormat> formats, Notes notes)
      throws IOException {
    // These are the characters of a WFDB record's name.
    String safe = id.replaceAll("^-|[^\\w-]", "_");
    String stem =
        safe.substring(0, Math.min(LONGEST_ID, safe.length())) + "_" + STAMP.format(part.start);
    String name = stem;
    for (int copy = 2; !taken.add(name); copy++) {
      name = stem + "-" + copy;
    }
    drafts.addAll(new PartFiles(part, name, scratch, notes).write(formats));
    return folder.resolve(name);
  }

  void publish() throws IOException {
    for (String name : drafts) {
      Files.move(scratch.file(name), folder.resolve(name));
    }
  }
}
