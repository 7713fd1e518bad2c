package dev.leadline.service.security;

import dev.leadline.service.Failure;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * A value that is read again when its files change. They are polled, since change events do not
 * cross every kind of volume. Any thread may use it.
 */
final class ReloadedValue<T> {
  private final List<Path> files;
  private final Supplier<T> reader;
  private List<Optional<String>> stamps;
  private volatile T value;
  private volatile boolean seen;
  private volatile String problem = "";

  /** Reads the value, or throws the reader's {@link Failure}. */
  ReloadedValue(List<Path> files, Supplier<T> reader) {
    this.files = files;
    this.reader = reader;
    stamps = stamps(files);
    value = reader.get();
    seen = stamps.stream().anyMatch(Optional::isPresent);
  }

  /** Returns the last value that could be read. It is the same object until the files change. */
  T get() {
    return value;
  }

  /** Returns whether the files have ever been there. To delete them opens no door. */
  boolean seen() {
    return seen;
  }

  boolean isStale() {
    return !problem.isEmpty();
  }

  /** Looks at the files, and returns whether there is a new value. */
  synchronized boolean refresh() {
    List<Optional<String>> now = stamps(files);
    if (now.equals(stamps) && !isStale()) {
      return false;
    }
    stamps = now;
    try {
      value = reader.get();
      problem = "";
    } catch (Failure e) {
      if (!problem.equals(e.getMessage())) {
        problem = String.valueOf(e.getMessage());
        LoggerFactory.getLogger(ReloadedValue.class)
            .error("Keeping what was read before: {}", problem);
      }
    }
    seen = true;
    return !isStale();
  }

  /** Returns text that changes when a file does, or nothing if there is no such file. */
  static Optional<String> stamp(Path file) {
    try {
      BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
      return Optional.of(about.fileKey() + " " + about.lastModifiedTime() + " " + about.size());
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (AccessDeniedException e) {
      return Optional.of("denied");
    } catch (IOException e) {
      return Files.isDirectory(file.resolveSibling("")) ? Optional.of("failed") : Optional.empty();
    }
  }

  private static List<Optional<String>> stamps(List<Path> files) {
    return files.stream().map(ReloadedValue::stamp).toList();
  }
}
