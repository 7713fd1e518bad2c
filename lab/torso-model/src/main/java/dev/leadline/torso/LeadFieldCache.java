package dev.leadline.torso;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Lead fields on disk, a file each, named by a hash of all that they depend on. A file holds a
 * version, the values and a checksum. It is only a cache: what cannot be read or written is solved.
 */
public final class LeadFieldCache {
  /** Keeps nothing. */
  public static final LeadFieldCache NONE = new LeadFieldCache(null, 0);

  private static final int VERSION = 1;
  private static final long MOST_BYTES = 512L << 20;
  private static final String SUFFIX = ".field";
  private static final Pattern OWN_NAME = Pattern.compile("[0-9a-f]{64}\\" + SUFFIX);

  private final @Nullable Path folder;
  private final long mostBytes;

  LeadFieldCache(@Nullable Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
  }

  /** Returns a cache in this folder, which keeps the 512 MB that were used last. */
  public static LeadFieldCache in(Path folder) {
    return new LeadFieldCache(folder, MOST_BYTES);
  }

  float[] get(String hash, int length, Supplier<float[]> solve) {
    if (folder == null) {
      return solve.get();
    }
    Path file = folder.resolve(hash + SUFFIX);
    float[] field = read(file, length);
    if (field == null) {
      field = solve.get();
      write(folder, file, field);
    }
    return field;
  }

  /** Deletes the least lately used fields that are over the limit. */
  void trim() {
    if (folder == null) {
      return;
    }
    record Entry(Path file, long usedAt, long bytes) {}
    try (Stream<Path> files = Files.list(folder)) {
      List<Entry> newestFirst =
          files
              .filter(file -> OWN_NAME.matcher(file.getFileName().toString()).matches())
              .map(file -> new Entry(file, file.toFile().lastModified(), file.toFile().length()))
              .sorted(Comparator.comparingLong(Entry::usedAt).reversed())
              .toList();
      long bytes = 0;
      for (Entry entry : newestFirst) {
        bytes += entry.bytes;
        if (bytes > mostBytes) {
          Files.deleteIfExists(entry.file);
        }
      }
    } catch (IOException e) {
      // A folder that cannot be listed or changed is not growing either.
    }
  }

  private static float @Nullable [] read(Path file, int length) {
    try {
      if (Files.size(file) != fileBytes(length)) {
        return null;
      }
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
      if (bytes.getInt() != VERSION || bytes.getInt() != checksum(bytes)) {
        return null;
      }
      float[] field = new float[length];
      bytes.asFloatBuffer().get(field);
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
      return field;
    } catch (IOException e) {
      return null;
    }
  }

  private static void write(Path folder, Path file, float[] field) {
    ByteBuffer bytes = ByteBuffer.allocate(fileBytes(field.length)).position(fileBytes(0));
    bytes.asFloatBuffer().put(field);
    bytes.putInt(0, VERSION).putInt(Integer.BYTES, checksum(bytes));
    try {
      Path draft = Files.createTempFile(Files.createDirectories(folder), "draft", ".tmp");
      try {
        Files.move(Files.write(draft, bytes.array()), file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      // The next run solves it again.
    }
  }

  private static int fileBytes(int length) {
    return 2 * Integer.BYTES + length * Float.BYTES;
  }

  private static int checksum(ByteBuffer rest) {
    CRC32 crc = new CRC32();
    crc.update(rest.duplicate());
    return (int) crc.getValue();
  }
}
