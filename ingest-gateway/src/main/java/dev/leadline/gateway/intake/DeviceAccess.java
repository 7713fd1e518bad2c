package dev.leadline.gateway.intake;

import dev.leadline.service.security.DeviceTokens;
import org.jspecify.annotations.Nullable;

/**
 * Who may send as which device, at one moment. Tokens are given by their digests.
 *
 * @param tokens null if none is needed
 * @param ownDigest of the token with which this process's own devices may take any id
 */
public record DeviceAccess(@Nullable DeviceTokens tokens, String ownDigest) {
  /** Anyone may send as any device. */
  public static final DeviceAccess OPEN = new DeviceAccess(null, "");

  boolean isOpen() {
    return tokens == null;
  }

  public boolean admits(String deviceId, String digest) {
    return tokens == null || digest.equals(ownDigest) || tokens.admit(deviceId, digest);
  }

  /** Returns why a device is refused. It does not tell a stranger whether the id exists. */
  public static String refusal(String deviceId) {
    return "the token is missing, revoked or not that of %s; 'leadline device add' issues one"
        .formatted(deviceId);
  }
}
