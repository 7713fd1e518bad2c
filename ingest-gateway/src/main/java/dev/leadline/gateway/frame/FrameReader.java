package dev.leadline.gateway.frame;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds frames in a byte stream, however it is cut up, and the next good one after damage. */
public final class FrameReader {
  /** Takes what a reader finds, in order. */
  public interface Listener {
    void frame(Frame frame);

    /** Some bytes were no part of an intact frame. */
    default void skipped(int bytes) {}

    /** A sound header gave a length past {@link Frame#MOST_PAYLOAD_BYTES}. */
    default void oversized(int payloadBytes) {}

    /** A hello arrived intact, but cannot be used. */
    default void badHello(String reason) {}
  }

  private final ByteWindow window = new ByteWindow();

  /** Reads on. The caller must not change the array afterwards. */
  public void accept(byte[] bytes, Listener out) {
    window.append(bytes);
    int skipped = 0;
    while (window.size() >= FrameEnvelope.HEADER_BYTES) {
      int length = payloadLength(out);
      int total = FrameEnvelope.HEADER_BYTES + length + FrameEnvelope.CRC_BYTES;
      if (length >= 0 && window.size() < total) {
        break;
      }
      if (length < 0 || !intact(total)) {
        window.skip(1);
        skipped++;
        continue;
      }
      if (skipped > 0) {
        out.skipped(skipped);
        skipped = 0;
      }
      deliver(window.at(2), window.view(FrameEnvelope.HEADER_BYTES, length), total, out);
      window.skip(total);
    }
    if (skipped > 0) {
      out.skipped(skipped);
    }
  }

  /** Returns -1 unless the window starts with a header that can be followed. */
  private int payloadLength(Listener out) {
    if (window.at(0) != FrameEnvelope.SYNC_FIRST || window.at(1) != FrameEnvelope.SYNC_SECOND) {
      return -1;
    }
    int length = window.at(3) | window.at(4) << 8;
    if (window.at(5) != FrameEnvelope.headerCheck(window.at(2), length)) {
      return -1;
    }
    if (length > Frame.MOST_PAYLOAD_BYTES) {
      out.oversized(length);
      return -1;
    }
    return length;
  }

  private boolean intact(int total) {
    int crcAt = total - FrameEnvelope.CRC_BYTES;
    return FrameEnvelope.crc(
            window.view(FrameEnvelope.SYNC_BYTES, crcAt - FrameEnvelope.SYNC_BYTES))
        == window.view(crcAt, FrameEnvelope.CRC_BYTES).getInt();
  }

  private static void deliver(int type, ByteBuffer payload, int total, Listener out) {
    Frame frame;
    try {
      frame = parse(type, payload);
    } catch (IllegalArgumentException | BufferUnderflowException e) {
      if (type == FrameEnvelope.HELLO) {
        out.badHello(e.getMessage() == null ? "it is cut short" : e.getMessage());
      } else {
        out.skipped(total);
      }
      return;
    }
    if (frame != null) {
      out.frame(frame);
    }
  }

  /** Returns null for a type that a later version has added. */
  private static @Nullable Frame parse(int type, ByteBuffer in) {
    return switch (type) {
      case FrameEnvelope.HELLO -> Hello.read(in);
      case FrameEnvelope.SAMPLES -> new Samples(in);
      case FrameEnvelope.END -> new Frame.End(in.getLong(), in.getLong());
      case FrameEnvelope.ACK -> new Frame.Ack(in.getLong(), in.getLong(), (in.get() & 1) != 0);
      case FrameEnvelope.RESEND -> new Frame.Resend(in.getLong(), in.getLong());
      case FrameEnvelope.REFUSAL -> new Frame.Refusal(in.get() & 0xFF, FrameEnvelope.text(in));
      default -> null;
    };
  }
}
