package dev.leadline.gateway.spool;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The spool's files. A position counts the bytes of all entries ever written. Each file is named
 * for the position of its first entry, and starts with "LLSP" and a 4-byte version. One thread
 * writes, and one other reads.
 */
final class Segments implements AutoCloseable {
  /** The newest files stay even when delivered: they say how far each stream had come. */
  private static final int KEPT = 4;

  private static final Logger LOG = LoggerFactory.getLogger(Segments.class);
  private static final String SUFFIX = ".spool";
  private static final int MAGIC = 0x4C4C5350;
  private static final int VERSION = 1;
  private static final int HEADER_BYTES = 8;

  private final Path directory;
  private final long segmentBytes;
  private final NavigableSet<Long> starts = new ConcurrentSkipListSet<>();
  private final ByteBuffer readBuffer = ByteBuffer.allocate(2 * Entry.MOST_BYTES);
  private @Nullable FileChannel newest;

  Segments(Path directory, long segmentBytes) throws IOException {
    this.directory = directory;
    this.segmentBytes = segmentBytes;
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(directory, "[0-8]" + "[0-9]".repeat(18) + SUFFIX)) {
      for (Path file : files) {
        checkVersion(file);
        starts.add(Long.parseLong(file.toFile().getName().replace(SUFFIX, "")));
      }
    }
  }

  /** Returns the position after the last byte on disk. */
  long end() throws IOException {
    return starts.isEmpty()
        ? 0
        : starts.last() + Math.max(0, Files.size(file(starts.last())) - HEADER_BYTES);
  }

  /** Returns where the newest few files begin. */
  long recentStart() {
    return starts.descendingSet().stream().limit(KEPT).min(Long::compare).orElse(0L);
  }

  /** Writes whole entries. If it fails, the same write may be tried again. */
  void write(long position, ByteBuffer entries) throws IOException {
    if (newest == null || position - starts.last() >= segmentBytes) {
      close();
      newest = create(position);
      starts.add(position);
    }
    long offset = HEADER_BYTES + position - starts.last();
    while (entries.hasRemaining()) {
      offset += newest.write(entries, offset);
    }
  }

  /**
   * Reads some of the entries between two positions, each with the position after it, and passes
   * over damage.
   *
   * @return where to go on
   */
  long read(long from, long to, ObjLongConsumer<Entry> out) throws IOException {
    Long start = starts.floor(from);
    long end = Math.min(to, Objects.requireNonNullElse(starts.higher(from), to));
    if (start == null) {
      return end;
    }
    ByteBuffer in = readBuffer.clear().limit((int) Math.min(readBuffer.capacity(), end - from));
    try (FileChannel file = FileChannel.open(file(start), READ)) {
      fill(file.position(HEADER_BYTES + from - start), in);
    }
    boolean toTheEnd = in.flip().limit() < in.capacity();
    int damaged = 0;
    while (in.remaining() > (toTheEnd ? 0 : Entry.MOST_BYTES)) {
      Entry entry = Entry.read(in);
      if (entry == null) {
        in.get();
        damaged++;
      } else {
        out.accept(entry, from + in.position());
      }
    }
    if (damaged > 0) {
      LOG.warn("Skipped {} damaged bytes in {}; any samples there are a gap", damaged, file(start));
    }
    return toTheEnd ? end : from + in.position();
  }

  /** Makes all from a position on safe from a power cut. */
  void sync(long from) throws IOException {
    for (long start : starts.tailSet(Objects.requireNonNullElse(starts.floor(from), from))) {
      try (FileChannel file = FileChannel.open(file(start), WRITE)) {
        file.force(false);
      }
    }
    try (FileChannel names = FileChannel.open(directory, READ)) {
      names.force(true);
    } catch (IOException e) {
      LOG.debug("This system cannot sync a directory", e);
    }
  }

  /** Deletes old files that hold nothing from a position on. */
  void deleteBefore(long position) throws IOException {
    while (starts.size() > KEPT
        && Objects.requireNonNull(starts.higher(starts.first())) <= position) {
      Files.deleteIfExists(file(starts.first()));
      starts.remove(starts.first());
    }
  }

  @Override
  public void close() throws IOException {
    FileChannel open = newest;
    newest = null;
    if (open != null) {
      open.close();
    }
  }

  private Path file(long start) {
    return directory.resolve(String.format(Locale.ROOT, "%019d%s", start, SUFFIX));
  }

  private FileChannel create(long start) throws IOException {
    FileChannel file = FileChannel.open(file(start), CREATE, TRUNCATE_EXISTING, WRITE);
    try {
      file.write(ByteBuffer.allocate(HEADER_BYTES).putInt(MAGIC).putInt(VERSION).flip());
      return file;
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  private static void checkVersion(Path path) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    try (FileChannel file = FileChannel.open(path, READ)) {
      fill(file, header);
    }
    int version = header.getInt(Integer.BYTES);
    if (header.getInt(0) == MAGIC && version > VERSION) {
      throw new IOException(
          "it has spool format %d, from a later Leadline, and this one reads %d"
              .formatted(version, VERSION));
    }
  }

  private static void fill(FileChannel file, ByteBuffer into) throws IOException {
    int read = 0;
    while (into.hasRemaining() && read >= 0) {
      read = file.read(into);
    }
  }
}
