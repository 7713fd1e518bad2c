package dev.leadline.service.security;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import org.slf4j.LoggerFactory;

/** Files that only their owner may read. */
public final class PrivateFiles {
  private PrivateFiles() {}

  /** Replaces a file in one step. One that exists keeps its permissions. */
  public static void write(Path file, byte[] content) throws IOException {
    Path directory = Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
    // A temporary file is made with permissions for its owner alone.
    Path draft = Files.createTempFile(directory, ".", ".tmp");
    try {
      try (FileChannel out = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining(); ) {
          out.write(rest);
        }
        out.force(true);
      }
      inherit(draft, Files.exists(file) ? file : directory);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Returns why a file cannot be used, in a few words. */
  static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    return cause instanceof FileSystemException known && known.getReason() != null
        ? known.getReason()
        : cause.toString();
  }

  /** A command that root runs must leave a file that the service's own user can still read. */
  private static void inherit(Path draft, Path model) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    PosixFileAttributes like = Files.readAttributes(model, PosixFileAttributes.class);
    if (like.isRegularFile()) {
      view.setPermissions(like.permissions());
    }
    try {
      view.setGroup(like.group());
      view.setOwner(like.owner());
    } catch (FileSystemException e) {
      LoggerFactory.getLogger(PrivateFiles.class).debug("Only root may give a file away", e);
    }
  }
}
