package dev.leadline.schemas;

import java.nio.ByteBuffer;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * A pulse's header: the offset of the last block that its gateway wrote to the same partition of
 * {@code ecg.samples} since the pulse before. It is a header because the pulse is encoded and
 * spooled before Kafka gives that offset.
 */
public final class SamplesMark {
  /** What a pulse without the header follows. It is less than any offset. */
  public static final long NONE = -1;

  /** Another layout would take another name. */
  private static final String NAME = "after.1";

  private SamplesMark() {}

  public static void put(Headers headers, long offset) {
    headers.add(NAME, ByteBuffer.allocate(Long.BYTES).putLong(offset).array());
  }

  /** Returns the offset, or {@link #NONE}. */
  public static long of(Headers headers) {
    Header header = headers.lastHeader(NAME);
    return header == null || header.value() == null || header.value().length != Long.BYTES
        ? NONE
        : ByteBuffer.wrap(header.value()).getLong();
  }
}
