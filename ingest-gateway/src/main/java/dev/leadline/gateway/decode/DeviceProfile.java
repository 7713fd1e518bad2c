package dev.leadline.gateway.decode;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that a transport, or the relay page, must know to use a device.
 *
 * @param decoders makes a decoder for each new link
 * @param start commands in hex, sent in order on each new link, {@link #COMMAND_MILLIS} apart
 * @param stop commands in hex, sent before a link is closed
 * @param baud the speed of its serial port; 0 if it sends packets, not a stream of bytes
 * @param gatt null if it has no BLE
 * @param startUp how much longer than usual its first packet may take
 */
public record DeviceProfile(
    String kind,
    Supplier<Decoder> decoders,
    List<String> start,
    List<String> stop,
    int baud,
    @Nullable Gatt gatt,
    Duration startUp) {
  /** A BITalino needs this long between commands, and no other device minds. */
  public static final int COMMAND_MILLIS = 100;

  /** The UUIDs, in lower case, of a service, where commands go, and what is subscribed to. */
  public record Gatt(String service, String commands, List<String> notifying) {}

  /** Returns the profile of a device that sends a stream of bytes, and has no BLE. */
  static DeviceProfile wired(
      String kind,
      Supplier<Decoder> decoders,
      List<String> start,
      List<String> stop,
      DeviceOptions options) {
    return new DeviceProfile(kind, decoders, start, stop, options.baud(), null, Duration.ZERO);
  }
}
