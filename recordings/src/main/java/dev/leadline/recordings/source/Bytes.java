package dev.leadline.recordings.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.leadline.recordings.UnreadableRecording;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file's bytes, unpacked if need be, and refused as soon as they outgrow the packed ones. */
public final class Bytes extends InputStream {
  /** ECG packs by 3 to 20 times, and a long flat line by more; deflate can reach 1,030. */
  private static final int MOST_EXPANSION = 200;

  private static final long ALWAYS_ALLOWED_BYTES = 64L << 20;
  private static final int HEAD_BYTES = 1 << 16;
  private static final byte[] GZIP = {0x1F, (byte) 0x8B, 8};

  private final Path file;
  private final InputStream unpacked;
  private final LongSupplier packedBytes;
  private long total;
  private boolean cut;

  /** Guards a stream that is unpacked from {@code file}. */
  public Bytes(Path file, InputStream unpacked, LongSupplier packedBytes) {
    this.file = file;
    this.unpacked = unpacked;
    this.packedBytes = packedBytes;
  }

  /** Opens a file, gzipped or not, whatever its name. */
  public static Bytes open(Path file) throws IOException {
    boolean gzipped = isGzipped(file);
    InputStream stored = Files.newInputStream(file);
    if (!gzipped) {
      return new Bytes(file, stored, () -> Long.MAX_VALUE);
    }
    try {
      Gzip gzip = new Gzip(stored);
      long size = Files.size(file);
      return new Bytes(file, gzip, () -> Math.min(size, gzip.packedBytes));
    } catch (EOFException | ZipException e) {
      stored.close();
      throw damaged(file);
    }
  }

  /** Returns the first 64 kB, unpacked. */
  public static byte[] head(Path file) throws IOException {
    try (InputStream bytes = open(file)) {
      return bytes.readNBytes(HEAD_BYTES);
    }
  }

  /** Returns a file's length, unpacked. */
  public static long size(Path file) throws IOException {
    if (!isGzipped(file)) {
      return Files.size(file);
    }
    try (InputStream bytes = open(file)) {
      return bytes.transferTo(OutputStream.nullOutputStream());
    }
  }

  /** Returns a whole file, unpacked and little-endian, or refuses one that is past the limit. */
  public static ByteBuffer whole(Path file, int mostMegabytes) throws IOException {
    if (size(file) > (long) mostMegabytes << 20) {
      throw new UnreadableRecording(
          file,
          "it is over "
              + mostMegabytes
              + " MB, the limit for its format; export a part, or as EDF");
    }
    try (InputStream bytes = open(file)) {
      return ByteBuffer.wrap(bytes.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  /** Returns the next bytes of a buffer as one of their own, in the same order, and passes them. */
  public static ByteBuffer take(ByteBuffer from, long length) {
    if (length < 0 || length > from.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = from.slice(from.position(), (int) length).order(from.order());
    from.position(from.position() + (int) length);
    return part;
  }

  /** Returns whether these Latin-1 characters stand at an offset. */
  public static boolean hasAt(byte[] bytes, int offset, String mark) {
    return bytes.length >= offset + mark.length()
        && new String(bytes, offset, mark.length(), ISO_8859_1).equals(mark);
  }

  public static boolean isGzipped(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      return Arrays.equals(bytes.readNBytes(GZIP.length), GZIP);
    }
  }

  public static boolean startsWith(byte[] bytes, byte[] prefix) {
    return bytes.length >= prefix.length
        && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
  }

  /** Refuses compressed data that expands past the limit. */
  public static void checkExpansion(Path file, long unpacked, long packed)
      throws UnreadableRecording {
    if (unpacked > ALWAYS_ALLOWED_BYTES && unpacked / MOST_EXPANSION > packed) {
      throw new UnreadableRecording(
          file,
          "it expands past the limit, which is 64 MB or 200 times its size;"
              + " if you trust it, unpack it first");
    }
  }

  public static UnreadableRecording damaged(Path file) {
    return new UnreadableRecording(file, "its compressed data is damaged; fetch it again");
  }

  /** Returns whether the bytes ended because the compressed data stopped short. */
  public boolean wasCut() {
    return cut;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      int count = unpacked.read(into, offset, length);
      total += Math.max(0, count);
      checkExpansion(file, total, packedBytes.getAsLong());
      return count;
    } catch (EOFException e) {
      cut = true;
      return -1;
    } catch (ZipException e) {
      throw damaged(file);
    }
  }

  @Override
  public void close() throws IOException {
    unpacked.close();
  }

  private static final class Gzip extends GZIPInputStream {
    private long packedBytes;

    Gzip(InputStream packed) throws IOException {
      super(packed, HEAD_BYTES);
    }

    @Override
    protected void fill() throws IOException {
      super.fill();
      packedBytes += len;
    }
  }
}
