package dev.leadline.recordings;

import dev.leadline.recordings.source.Text;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads WFDB annotation files in the MIT format, such as {@code 100.atr}. */
public final class WfdbAnnotations {
  private static final long LARGEST_BYTES = 64L << 20;
  private static final int VALUE_BITS = 10;

  // Codes that are no annotation: they move the time, or add to the annotation before.
  private static final int SKIP = 59;
  private static final int AUX = 63;

  private WfdbAnnotations() {}

  /**
   * One annotation.
   *
   * @param code WFDB's number for its type, such as 1 for a normal beat or 28 for a rhythm change
   * @param note its text, such as {@code (AFIB}; empty if it has none
   */
  public record Annotation(long sample, int code, String note) {}

  /** Returns every annotation in the file's order, beats or not. */
  public static List<Annotation> read(Path file) throws IOException {
    Recordings.requireFile(file);
    if (Files.size(file) > LARGEST_BYTES) {
      throw new UnreadableRecording(file, "an annotation file is at most 64 MB; split the record");
    }
    try {
      return parse(ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN));
    } catch (BufferUnderflowException e) {
      throw new UnreadableRecording(file, "it ends inside an annotation; fetch it again");
    }
  }

  private static List<Annotation> parse(ByteBuffer bytes) {
    List<Annotation> annotations = new ArrayList<>();
    long sample = 0;
    while (bytes.hasRemaining()) {
      int word = Short.toUnsignedInt(bytes.getShort());
      int code = word >> VALUE_BITS;
      int value = word & ((1 << VALUE_BITS) - 1);
      if (word == 0) {
        break;
      } else if (code < SKIP) {
        sample += value;
        if (code != 0) {
          annotations.add(new Annotation(sample, code, ""));
        }
      } else if (code == SKIP) {
        sample += Integer.rotateLeft(bytes.getInt(), Short.SIZE); // The high half comes first.
      } else if (code == AUX) {
        String note = note(bytes, value);
        if (!annotations.isEmpty()) {
          Annotation last = annotations.remove(annotations.size() - 1);
          annotations.add(new Annotation(last.sample(), last.code(), note));
        }
      }
    }
    return annotations;
  }

  private static String note(ByteBuffer bytes, int length) {
    byte[] text = new byte[length];
    bytes.get(text);
    if (length % 2 == 1) {
      bytes.get();
    }
    return Text.decode(text).split("\0", -1)[0].strip();
  }
}
