package dev.leadline.gateway.intake;

import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.decode.DeviceProfile;

/**
 * What is expected on a link.
 *
 * @param name the device's id, unless it gives its own in a hello; empty if it must
 */
public record Source(String name, DeviceProfile profile) {
  /** Any device that speaks Leadline's frame. */
  public static final Source FRAMES = new Source("", DeviceKinds.profile("leadline", ""));
}
