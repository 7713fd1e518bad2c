package dev.leadline.gateway.decode;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.frame.Frame;
import dev.leadline.gateway.frame.FrameReader;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.frame.Samples;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Leadline's own frame. Samples mean nothing until their stream's hello has come. */
final class FrameDecoder implements Decoder {
  static final String KIND = "leadline";

  private static final DeviceProfile.Gatt NORDIC_UART =
      new DeviceProfile.Gatt(
          "6e400001-b5a3-f393-e0a9-e50e24dcca9e",
          "6e400002-b5a3-f393-e0a9-e50e24dcca9e",
          List.of("6e400003-b5a3-f393-e0a9-e50e24dcca9e"));

  private final FrameReader reader = new FrameReader();
  private @Nullable Hello hello;
  private long nearIndex;

  static DeviceProfile profile(DeviceOptions options) {
    return new DeviceProfile(
        KIND, FrameDecoder::new, List.of(), List.of(), options.baud(), NORDIC_UART, Duration.ZERO);
  }

  @Override
  public void accept(byte[] bytes, Listener out) {
    reader.accept(
        bytes,
        new FrameReader.Listener() {
          @Override
          public void frame(Frame frame) {
            read(frame, out);
          }

          @Override
          public void skipped(int count) {
            out.damaged(count);
          }

          @Override
          public void oversized(int payloadBytes) {
            out.fault(
                Fault.OVERSIZED,
                "skipped a frame of %d bytes; send at most %d in each"
                    .formatted(payloadBytes, Frame.MOST_PAYLOAD_BYTES));
          }

          @Override
          public void badHello(String reason) {
            hello = null;
            out.fault(Fault.BAD_HELLO, "the hello is refused: " + reason);
          }
        });
  }

  private void read(Frame frame, Listener out) {
    if (frame instanceof Hello introduced) {
      hello = introduced;
      nearIndex = introduced.nextIndex();
      out.hello(introduced);
    } else if (hello != null && frame instanceof Samples samples && samples.belongsTo(hello)) {
      long index = samples.firstIndex(nearIndex);
      int[] counts = samples.counts(hello);
      int length = counts.length / hello.signal().channels().size();
      if (length > 0 && inRange(index)) {
        nearIndex = index;
        out.packet(
            new Packet(index, counts, length, samples.leadOffMask(), samples.batteryPercent()));
      }
    } else if (hello != null
        && frame instanceof Frame.End end
        && end.stream() == hello.stream()
        && inRange(end.index())) {
      out.end(end.index());
    }
  }

  private static boolean inRange(long index) {
    return index >= 0 && index < Hello.INDEX_LIMIT;
  }
}
