package dev.leadline.recordings.source;

import dev.leadline.recordings.UnreadableRecording;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file's bytes, unpacked if it is gzipped. */
public final class Bytes {
  /** ECG packs by 3 to 20 times, and a long flat line by more; deflate can reach 1,030. */
  private static final int MOST_EXPANSION = 200;

  private static final long ALWAYS_ALLOWED_BYTES = 64L << 20;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final byte[] GZIP = {0x1F, (byte) 0x8B, 8};

  private Bytes() {}

  /** Opens a file. A gzip stream that was cut short just ends. */
  public static InputStream open(Path file) throws IOException {
    if (!isGzipped(file)) {
      return new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
    }
    InputStream packed = Files.newInputStream(file);
    try {
      Gzip gzip = new Gzip(packed);
      return new BufferedInputStream(limited(file, gzip, gzip::packedBytes), BUFFER_BYTES);
    } catch (EOFException | ZipException e) {
      packed.close();
      throw damaged(file);
    }
  }

  /** Returns the first 64 kB, unpacked. */
  public static byte[] head(Path file) throws IOException {
    try (InputStream bytes = open(file)) {
      return bytes.readNBytes(BUFFER_BYTES);
    }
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

  /** Returns unpacked bytes that are refused as soon as they outgrow the packed ones too far. */
  public static InputStream limited(Path file, InputStream unpacked, LongSupplier packedBytes) {
    return new InputStream() {
      private long total;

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
          return -1;
        } catch (ZipException e) {
          throw damaged(file);
        }
      }

      @Override
      public void close() throws IOException {
        unpacked.close();
      }
    };
  }

  /** Refuses a compressed file that expands past the limit. */
  public static void checkExpansion(Path file, long unpacked, long packed)
      throws UnreadableRecording {
    if (unpacked > ALWAYS_ALLOWED_BYTES && unpacked / MOST_EXPANSION > packed) {
      throw new UnreadableRecording(
          file,
          "it expands to over 64 MB and over %d times its size, which is the limit; if you trust it, unpack it first"
              .formatted(MOST_EXPANSION));
    }
  }

  private static UnreadableRecording damaged(Path file) {
    return new UnreadableRecording(file, "its compressed data is damaged; fetch it again");
  }

  private static final class Gzip extends GZIPInputStream {
    Gzip(InputStream packed) throws IOException {
      super(packed, BUFFER_BYTES);
    }

    long packedBytes() {
      return inf.getBytesRead();
    }
  }
}
