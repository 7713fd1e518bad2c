package dev.leadline.gateway.intake;

import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.decode.DeviceProfile;

/**
 * What is expected on a link.
 *
 * @param name the device's id, unless it gives its own in a hello; empty if it must
 * @param configured whether the gateway's own settings name it, so that it needs no token to send
 *     under that name
 */
public record Source(String name, DeviceProfile profile, boolean configured) {
  /** Any device that speaks Leadline's frame. */
  public static final Source FRAMES = new Source("", DeviceKinds.profile("leadline", ""));

  /** Returns a source that is only what the other end says it is. */
  public Source(String name, DeviceProfile profile) {
    this(name, profile, false);
  }
}
