package dev.leadline.gateway.intake;

import dev.leadline.gateway.decode.Decoder;
import dev.leadline.gateway.decode.FrameDecoder;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * What is expected on a link.
 *
 * @param name the device's id, unless it gives its own in a hello; empty if it must
 * @param kind what the user calls this kind of device
 * @param startUp how much longer than usual its first packet may take
 */
public record Source(String name, String kind, Supplier<Decoder> decoders, Duration startUp) {
  /** Any device that speaks Leadline's frame. */
  public static final Source FRAMES = new Source("", "leadline", FrameDecoder::new, Duration.ZERO);
}
