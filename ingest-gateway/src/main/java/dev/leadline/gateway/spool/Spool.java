package dev.leadline.gateway.spool;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A write-ahead log. Every block goes through it, so an outage takes no path that is not always in
 * use. Files are synced only while Kafka lags, since what Kafka has is durable already.
 *
 * <p>The event loop appends, and never waits for the disk; the spool's own thread writes; the
 * {@link Forwarder} reads. In order: appended, written, then synced or delivered.
 */
public final class Spool implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
  private static final long LARGEST_SEGMENT_BYTES = 16 << 20;
  private static final int SEGMENTS_IN_LIMIT = 16;
  private static final long MOST_UNWRITTEN_BYTES = 8 << 20;
  private static final long UPKEEP_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  /**
   * Entries gather for this long for each one that the last write held, within the two limits. What
   * is written together reaches Kafka together, and large batches cost less and compress better.
   */
  private static final long GATHER_NANOS_PER_ENTRY = TimeUnit.MICROSECONDS.toNanos(400);

  private static final long SHORTEST_GATHER_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
  private static final long LONGEST_GATHER_NANOS = TimeUnit.MILLISECONDS.toNanos(80);

  private final Path directory;
  private final long limitBytes;
  private final DeliveryCheckpoint checkpoint;
  private final Segments segments;
  private final Thread writer = new Thread(this::writeUntilClosed, "gateway-spool");
  private final Queue<byte[]> unwritten = new ArrayDeque<>();
  private final ByteBuffer batch = ByteBuffer.allocateDirect(2 * Entry.MOST_BYTES);

  private int gathered;
  private volatile long appended;
  private volatile long written;
  private volatile long synced;
  private volatile long delivered;
  private volatile boolean closed;
  private volatile @Nullable String diskProblem;
  private volatile Runnable onWritten = () -> {};

  private Spool(Path directory, long limitBytes, DeliveryCheckpoint checkpoint) throws IOException {
    this.directory = directory;
    this.limitBytes = limitBytes;
    this.checkpoint = checkpoint;
    segments =
        new Segments(directory, Math.min(LARGEST_SEGMENT_BYTES, limitBytes / SEGMENTS_IN_LIMIT));
    delivered = checkpoint.read();
    written = Math.max(delivered, segments.end());
    appended = written;
    segments.sync(delivered);
    synced = written;
  }

  /** Opens a directory, and shows {@code recent} the newest entries in it, delivered or not. */
  public static Spool open(Path directory, long limitBytes, Consumer<Entry> recent)
      throws IOException {
    DeliveryCheckpoint checkpoint = new DeliveryCheckpoint(Files.createDirectories(directory));
    try {
      Spool spool = new Spool(directory, limitBytes, checkpoint);
      for (long at = spool.segments.recentStart(); at < spool.written; ) {
        at = spool.read(at, (entry, end) -> recent.accept(entry));
      }
      spool.writer.setDaemon(true);
      spool.writer.start();
      return spool;
    } catch (IOException e) {
      checkpoint.close();
      throw e;
    }
  }

  /** Adds an entry, even past the limit, and returns the position after it. */
  public long append(Entry entry) {
    byte[] bytes = entry.encode();
    synchronized (unwritten) {
      if (unwritten.isEmpty()) {
        LockSupport.unpark(writer);
      }
      unwritten.add(bytes);
      long end = appended + bytes.length;
      appended = end;
      return end;
    }
  }

  /** Returns the position before which all is in Kafka or synced to disk. */
  public long durable() {
    return Math.max(synced, delivered);
  }

  /** Returns how many bytes Kafka does not have yet. */
  public long backlogBytes() {
    return appended - delivered;
  }

  /** Returns why nothing more should be appended, if the backlog is past a share of its limit. */
  public Optional<String> full(double share) {
    if (diskProblem != null) {
      return Optional.of("cannot write to " + directory + ": " + diskProblem);
    }
    if (appended - written > share * MOST_UNWRITTEN_BYTES) {
      return Optional.of("the disk under " + directory + " is too slow");
    }
    return backlogBytes() > share * limitBytes
        ? Optional.of("the spool is full, at " + (limitBytes >> 20) + " MB")
        : Optional.empty();
  }

  long written() {
    return written;
  }

  long delivered() {
    return delivered;
  }

  void onWritten(Runnable wake) {
    onWritten = wake;
  }

  /** Reads some entries, each with the position after it, and returns where to go on. */
  long read(long from, ObjLongConsumer<Entry> out) throws IOException {
    return segments.read(from, written, out);
  }

  void markDelivered(long position) throws IOException {
    checkpoint.write(position);
    delivered = position;
  }

  /** Writes and syncs what is left. Close the forwarder first. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(writer);
    try (checkpoint;
        segments) {
      writer.join();
      writeAll();
      if (delivered < written) {
        segments.sync(durable());
      }
    } catch (IOException e) {
      LOG.error("The last samples could not be written to {}: {}", directory, e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void writeUntilClosed() {
    long upkeepAt = System.nanoTime();
    long writtenAtUpkeep = written;
    while (!closed) {
      try {
        if (System.nanoTime() - upkeepAt >= UPKEEP_NANOS) {
          upkeepAt = System.nanoTime();
          upkeep(writtenAtUpkeep);
          writtenAtUpkeep = written;
        }
        writeAll();
        diskProblem = null;
      } catch (IOException e) {
        diskProblem = String.valueOf(e.getMessage());
      }
      if (appended == written || diskProblem != null) {
        LockSupport.parkNanos(UPKEEP_NANOS);
      }
      letEntriesGather();
    }
  }

  private void letEntriesGather() {
    long wanted = Math.min(LONGEST_GATHER_NANOS, gathered * GATHER_NANOS_PER_ENTRY);
    long until = System.nanoTime() + Math.max(SHORTEST_GATHER_NANOS, wanted);
    gathered = 0;
    // The first entry to come unparks this thread.
    while (!closed && until > System.nanoTime()) {
      LockSupport.parkNanos(until - System.nanoTime());
    }
  }

  private void upkeep(long writtenLastTime) throws IOException {
    segments.deleteBefore(delivered);
    if (durable() < writtenLastTime) {
      segments.sync(durable());
      synced = written;
    }
  }

  private void writeAll() throws IOException {
    while (gather()) {
      segments.write(written, batch.duplicate().flip());
      long end = written + batch.position();
      written = end;
      batch.clear();
      onWritten.run();
    }
  }

  /** Adds to the batch, which still holds its entries if the last write failed. */
  private boolean gather() {
    synchronized (unwritten) {
      while (!unwritten.isEmpty() && unwritten.element().length <= batch.remaining()) {
        batch.put(unwritten.remove());
        gathered++;
      }
    }
    return batch.position() > 0;
  }
}
