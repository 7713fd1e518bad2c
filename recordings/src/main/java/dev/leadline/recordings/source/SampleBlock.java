package dev.leadline.recordings.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;

/**
 * A stretch of a file in which the channels' samples take turns. It is streamed.
 *
 * @param offset of its first byte
 * @param missing the stored value that marks a missing sample, or NaN
 * @param scales one for each channel
 */
public record SampleBlock(
    Path file,
    long offset,
    long frames,
    NumberType type,
    ByteOrder order,
    double missing,
    List<Scale> scales)
    implements Frames.Opener {

  /** A channel's value is {@code stored * factor + offset}. */
  public record Scale(double factor, double offset) {}

  @Override
  public Frames open() throws IOException {
    InputStream bytes = Bytes.open(file);
    return new Frames() {
      private long left = frames;

      @Override
      public int read(double[][] values, int most) throws IOException {
        if (left == frames && left > 0) {
          bytes.skipNBytes(offset);
        }
        int frameBytes = scales.size() * type.bytes();
        ByteBuffer stored =
            ByteBuffer.wrap(bytes.readNBytes((int) Math.min(most, left) * frameBytes)).order(order);
        int count = stored.remaining() / frameBytes;
        for (int i = 0; i < count; i++) {
          for (int c = 0; c < scales.size(); c++) {
            double value = type.read(stored);
            values[c][i] =
                value == missing
                    ? Double.NaN
                    : value * scales.get(c).factor() + scales.get(c).offset();
          }
        }
        left = count == 0 ? 0 : left - count;
        return count > 0 ? count : -1;
      }

      @Override
      public void close() throws IOException {
        bytes.close();
      }
    };
  }
}
