package dev.leadline.archive.export;

import dev.leadline.schemas.Topic;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A private folder that keeps records and drafts on disk, so that memory does not grow. */
final class ScratchFolder implements Closeable {
  private final Path folder;
  private final Thread onInterrupt = new Thread(this::delete);
  private int spools;
  private @Nullable Path openFile;
  private @Nullable DataOutputStream open;

  /** Makes it inside the folder to which the patient's data is going anyway. */
  ScratchFolder(Path parent) throws IOException {
    folder = Files.createTempDirectory(parent, ".export-");
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  <V extends SpecificRecordBase> Spool<V> spool(Topic<V> topic) {
    return new Spool<>(topic, file(++spools + ".spool"));
  }

  /** Values that are appended, and then read any number of times. */
  final class Spool<V extends SpecificRecordBase> {
    private final Topic<V> topic;
    private final Path file;
    private long size;

    private Spool(Topic<V> topic, Path file) {
      this.topic = topic;
      this.file = file;
    }

    void add(V value) throws IOException {
      if (open == null || !file.equals(openFile)) {
        flush();
        OutputStream bytes =
            Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        open = new DataOutputStream(new BufferedOutputStream(bytes));
        openFile = file;
      }
      byte[] encoded = topic.serde().encode(value);
      open.writeInt(encoded.length);
      open.write(encoded);
      size++;
    }

    long size() {
      return size;
    }

    Pass<V> read() throws IOException {
      flush();
      InputStream bytes = size == 0 ? InputStream.nullInputStream() : Files.newInputStream(file);
      return new Pass<>(topic, new DataInputStream(new BufferedInputStream(bytes)), size);
    }

    void forEach(IoConsumer<V> sink) throws IOException {
      try (Pass<V> pass = read()) {
        for (V value = pass.next(); value != null; value = pass.next()) {
          sink.accept(value);
        }
      }
    }
  }

  /** One reading of a spool. */
  static final class Pass<V extends SpecificRecordBase> implements Closeable {
    private final Topic<V> topic;
    private final DataInputStream bytes;
    private long left;

    private Pass(Topic<V> topic, DataInputStream bytes, long size) {
      this.topic = topic;
      this.bytes = bytes;
      this.left = size;
    }

    /** Returns null at the end. */
    @Nullable V next() throws IOException {
      return left-- > 0 ? topic.serde().decode(bytes.readNBytes(bytes.readInt())) : null;
    }

    @Override
    public void close() throws IOException {
      bytes.close();
    }
  }

  private void flush() throws IOException {
    DataOutputStream last = open;
    open = null;
    if (last != null) {
      last.close();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      flush();
    } finally {
      delete();
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    }
  }

  private void delete() {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.deleteIfExists(file);
      }
      Files.delete(folder);
    } catch (IOException e) {
      LoggerFactory.getLogger(ScratchFolder.class)
          .warn("Delete {} by hand: {}", folder, e.toString());
    }
  }

  /** Takes items that are being read from a file or written to one. */
  @FunctionalInterface
  interface IoConsumer<T> {
    void accept(T item) throws IOException;
  }
}
