package dev.leadline.recordings.source;

import dev.leadline.recordings.ReadOptions;
import dev.leadline.recordings.UnreadableRecording;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A family of ECG files, as listed in {@link dev.leadline.recordings.FileFormats}. One instance
 * serves all files and threads, so it must hold no state. It refuses a file with an {@link
 * UnreadableRecording}.
 */
public interface FileFormat {
  /** Returns what users call the family's members, for help texts and errors. */
  List<String> names();

  /** Returns the usual endings of a file's name, in lower case and with the dot. */
  List<String> extensions();

  /**
   * Returns whether a file is of this format whatever it holds. Only a format that is spread over
   * several files needs this, since its parts cannot be told by their content.
   */
  default boolean claims(Path file) {
    return false;
  }

  /**
   * Returns whether a file's first 64 kB, unpacked, are surely of this format. That overrules the
   * file's extension, so look for more than what all XML, JSON or zip files share.
   */
  default boolean recognises(byte[] head) {
    return false;
  }

  /**
   * Returns whether the reader has to infer what the numbers in a file mean. What it reads is then
   * held against what an ECG looks like.
   */
  default boolean hasFreeLayout() {
    return false;
  }

  /**
   * Describes a file, with all its channels, and leaves nothing open. Read through {@link Bytes},
   * so that the file may be gzipped. The caller applies the user's rate, unit and channels.
   */
  Recording read(Path file, ReadOptions options) throws IOException;

  /** Returns the endings that {@link #write} takes; none, if the format is only read. */
  default List<String> writtenExtensions() {
    return List.of();
  }

  /** Refuses a name that the format cannot have. */
  default void checkName(Path out) throws UnreadableRecording {}

  /** Refuses to write {@code out} if a file that goes with it belongs to another recording. */
  default void checkCompanions(Path in, Path out) throws IOException {}

  /** Writes {@code out}, and any files that go with it, as drafts. */
  default void write(Recording recording, List<Extent> extents, Path out, Drafts drafts)
      throws IOException {
    throw cannotWrite(out, "its format is only read; choose another");
  }

  /** Files that take their places only once all of them are complete. */
  @FunctionalInterface
  interface Drafts {
    /** Starts what will become {@code target}. The caller closes the stream. */
    OutputStream open(Path target) throws IOException;
  }

  /** Returns whether a file's name has this lower-case ending, in any case. */
  static boolean hasExtension(Path file, String extension) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(extension);
  }

  static UnreadableRecording cannotWrite(Path out, String remedy) {
    return new UnreadableRecording(out, "cannot write it: " + remedy);
  }
}
