package dev.leadline.gateway.spool;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;

/**
 * The file that says how much of the spool Kafka has: a version, a position and their CRC-32C. Its
 * lock keeps a second gateway out of the directory.
 */
final class DeliveryCheckpoint implements AutoCloseable {
  private static final int VERSION = 1;
  private static final int CHECKED_BYTES = Integer.BYTES + Long.BYTES;

  // Unlike a channel, this stays open when the thread that writes is interrupted.
  private final RandomAccessFile file;

  DeliveryCheckpoint(Path directory) throws IOException {
    file = new RandomAccessFile(directory.resolve("delivered").toFile(), "rw");
    if (!lock()) {
      file.close();
      throw new IOException("another gateway is using it");
    }
  }

  /** Returns the position, or 0 if it is damaged: to deliver twice is better than never. */
  long read() throws IOException {
    ByteBuffer in = ByteBuffer.allocate(CHECKED_BYTES + Integer.BYTES);
    file.seek(0);
    boolean intact =
        file.read(in.array()) == in.capacity()
            && in.getInt(0) == VERSION
            && in.getInt(CHECKED_BYTES) == Entry.crc(in.slice(0, CHECKED_BYTES));
    return intact ? in.getLong(Integer.BYTES) : 0;
  }

  void write(long position) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(CHECKED_BYTES + Integer.BYTES);
    out.putInt(VERSION).putLong(position).putInt(Entry.crc(out.slice(0, CHECKED_BYTES)));
    file.seek(0);
    file.write(out.array());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private boolean lock() throws IOException {
    try {
      return file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }
}
