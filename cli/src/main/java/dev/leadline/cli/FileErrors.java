package dev.leadline.cli;

import dev.leadline.recordings.UnreadableRecording;
import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns what goes wrong with files into one line for the user. */
public final class FileErrors {
  private FileErrors() {}

  /** Returns the failure for an error that arose while working on {@code file}. */
  public static Failure failure(Path file, IOException error) {
    String message = String.valueOf(error.getMessage());
    if (error instanceof UnreadableRecording) {
      return Failure.usage(message);
    } else if (error instanceof AccessDeniedException) {
      return Failure.of(message + ": permission denied; change that, or use another path", error);
    } else if (error instanceof FileAlreadyExistsException) {
      return Failure.usage(message + ": a file is in the way of a folder; use another path");
    } else if (error instanceof NoSuchFileException) {
      return Failure.usage(message + ": there is no such file or folder; check the path");
    }
    return Failure.of(file + ": " + message + "; check the path and the disk", error);
  }
}
