package dev.leadline.recordings;

import static dev.leadline.recordings.source.FileFormat.hasExtension;

import dev.leadline.recordings.arrays.JsonFormat;
import dev.leadline.recordings.arrays.MatFormat;
import dev.leadline.recordings.clinical.AecgFormat;
import dev.leadline.recordings.clinical.AtcFormat;
import dev.leadline.recordings.clinical.DicomFormat;
import dev.leadline.recordings.clinical.IshneFormat;
import dev.leadline.recordings.clinical.MuseFormat;
import dev.leadline.recordings.clinical.ScpFormat;
import dev.leadline.recordings.edf.EdfFormat;
import dev.leadline.recordings.parquet.ParquetFormat;
import dev.leadline.recordings.source.Bytes;
import dev.leadline.recordings.source.FileFormat;
import dev.leadline.recordings.table.TableFormat;
import dev.leadline.recordings.wfdb.WfdbFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The formats that {@link Recordings} reads and writes. */
public final class FileFormats {
  /** Tables have no mark of their own, so they also get the files that no format knows. */
  private static final FileFormat TABLES = new TableFormat();

  /** Every format. Where two fit a file equally well, the earlier one takes it. */
  static final FileFormats ALL =
      new FileFormats(
          TABLES, // Keep one format to a line.
          new EdfFormat(),
          new WfdbFormat(),
          new AecgFormat(),
          new MuseFormat(),
          new DicomFormat(),
          new ScpFormat(),
          new IshneFormat(),
          new AtcFormat(),
          new MatFormat(),
          new JsonFormat(),
          new ParquetFormat(),
          new ForeignFormats());

  /** Most files with these endings are no recording, or only a part of one. */
  private static final Set<String> COMMON_EXTENSIONS = Set.of(".xml", ".json", ".mat", ".parquet");

  private final List<FileFormat> formats;

  FileFormats(FileFormat... formats) {
    this.formats = List.of(formats);
  }

  /** Returns the names of the formats that are read, as in "CSV, EDF or BDF". */
  public static String readable() {
    return ALL.listed(FileFormat::names);
  }

  /** Returns the endings of the files that are written, as in ".csv, .edf or .bdf". */
  public static String writable() {
    return ALL.listed(FileFormat::writtenExtensions);
  }

  /** Returns whether a file is named as a recording usually is, gzipped or not. */
  public static boolean isNamedAsRecording(Path file) {
    return ALL.formats.stream()
        .flatMap(format -> format.extensions().stream())
        .filter(ending -> !COMMON_EXTENSIONS.contains(ending))
        .anyMatch(ending -> hasExtension(file, ending) || hasExtension(file, ending + ".gz"));
  }

  List<FileFormat> formats() {
    return formats;
  }

  /** Chooses by a format's claim, then by the file's content, and last by its extension. */
  FileFormat toRead(Path file) throws IOException {
    Optional<FileFormat> claimant = first(format -> format.claims(file));
    if (claimant.isPresent()) {
      return claimant.get();
    }
    byte[] head = Bytes.head(file);
    if (head.length == 0) {
      throw new UnreadableRecording(file, "it is empty; export the recording again");
    }
    return first(format -> format.recognises(head))
        .or(() -> first(format -> endsInAny(file, format.extensions())))
        .orElse(TABLES);
  }

  FileFormat toWrite(Path file) throws UnreadableRecording {
    return first(format -> endsInAny(file, format.writtenExtensions()))
        .orElseThrow(
            () ->
                FileFormat.cannotWrite(
                    file, "end its name in " + listed(FileFormat::writtenExtensions)));
  }

  private Optional<FileFormat> first(Predicate<FileFormat> test) {
    return formats.stream().filter(test).findFirst();
  }

  private static boolean endsInAny(Path file, List<String> extensions) {
    return extensions.stream().anyMatch(extension -> hasExtension(file, extension));
  }

  private String listed(Function<FileFormat, List<String>> words) {
    List<String> all = formats.stream().map(words).flatMap(List::stream).distinct().toList();
    return String.join(", ", all).replaceFirst(", ([^,]*)$", " or $1");
  }
}
