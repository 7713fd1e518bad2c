package dev.leadline.server;

import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The directory that holds the embedded broker's log and each service's own files. */
public final class DataDirectory {
  public static final String DEFAULT = "leadline-data";

  private static final String FORMAT_FILE = "leadline-format";
  private static final String FORMAT_VERSION = "1";

  private DataDirectory() {}

  /** Makes the directory if it is new, and refuses one that a later release has written. */
  public static void prepare(Path directory) {
    Path format = directory.resolve(FORMAT_FILE);
    try {
      Files.createDirectories(directory);
      if (!Files.exists(format) || Files.size(format) == 0) {
        Files.writeString(format, FORMAT_VERSION + "\n");
        return;
      }
      String version = Files.readString(format, StandardCharsets.ISO_8859_1).strip();
      if (!version.equals(FORMAT_VERSION)) {
        throw Failure.usage(
            "%s has format %s, and this release reads format %s; use a newer release or another --data-dir"
                .formatted(directory, version, FORMAT_VERSION));
      }
    } catch (IOException e) {
      throw unusable(directory, e);
    }
  }

  /**
   * Keeps a second pipeline out of the directory until the result is closed or the process ends.
   */
  public static AutoCloseable lock(Path directory) {
    try {
      FileChannel file =
          FileChannel.open(
              directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!locked(file)) {
        file.close();
        throw Failure.of(
            "another Leadline is using " + directory + "; stop it, or choose another --data-dir",
            null);
      }
      return file;
    } catch (IOException e) {
      throw unusable(directory, e);
    }
  }

  private static boolean locked(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private static Failure unusable(Path directory, IOException cause) {
    String reason = cause instanceof FileAlreadyExistsException ? "it is a file" : cause.toString();
    return Failure.of(
        "cannot keep data in %s: %s; choose another --data-dir".formatted(directory, reason),
        cause);
  }
}
