package dev.leadline.gateway.decode;

import dev.leadline.gateway.clock.Packet;
import dev.leadline.gateway.clock.Packet.Numbering;
import dev.leadline.gateway.frame.ByteWindow;
import dev.leadline.gateway.frame.Signal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * BioSemi ActiView's TCP stream: little-endian 24-bit counts of all channels, one instant after
 * another, and nothing else. Neither damage nor a wrong channel count can be seen in it.
 */
final class ActiViewDecoder implements Decoder {
  static final String KIND = "actiview";

  private static final int MOST_SENT_CHANNELS = 512;
  private static final double USUAL_MICROVOLTS_PER_COUNT = 1.0 / 32;

  private final Signal signal;
  private final int instantBytes;
  private final List<Integer> inputs;
  private final ByteWindow window = new ByteWindow();
  private boolean described;

  private ActiViewDecoder(Signal signal, int sentChannels, List<Integer> inputs) {
    this.signal = signal;
    this.instantBytes = sentChannels * Int24.BYTES;
    this.inputs = inputs;
  }

  static DeviceProfile profile(DeviceOptions options) {
    double rateHz = options.requiredRateHz();
    int sent =
        options.requiredWhole(
            "count", MOST_SENT_CHANNELS, "the channels that ActiView sends, as in count=41");
    List<Integer> first =
        IntStream.rangeClosed(1, Math.min(sent, Signal.MOST_CHANNELS)).boxed().toList();
    List<Integer> inputs = options.channels(sent, first);
    double scale = options.number("scale").orElse(USUAL_MICROVOLTS_PER_COUNT);
    Signal signal = options.signal(rateHz, "Ch", inputs, scale);
    return DeviceProfile.wired(
        KIND, () -> new ActiViewDecoder(signal, sent, inputs), List.of(), List.of(), options);
  }

  @Override
  public void accept(byte[] bytes, Listener out) {
    window.append(bytes);
    int instants = window.size() / instantBytes;
    if (instants == 0) {
      return;
    }
    if (!described) {
      described = true;
      out.describe(signal, Numbering.NONE);
    }
    ByteBuffer in = window.view(0, instants * instantBytes);
    int[] counts = new int[instants * inputs.size()];
    for (int i = 0; i < counts.length; i++) {
      int input = inputs.get(i % inputs.size());
      counts[i] = Int24.at(in, i / inputs.size() * instantBytes + (input - 1) * Int24.BYTES);
    }
    window.skip(in.limit());
    out.packet(new Packet(0, counts, instants));
  }

  @Override
  public void passOver(byte[] bytes) {
    // Only the count of bytes says where an instant begins.
    window.append(bytes);
    window.skip(window.size() / instantBytes * instantBytes);
  }
}
