package dev.leadline.service.security;

import io.vertx.core.json.JsonObject;
import java.util.SortedMap;
import java.util.TreeMap;

/** Each device's token, by its id. Change only a copy that {@link CredentialFile} hands out. */
public record DeviceTokens(SortedMap<String, Credential> devices) {
  static DeviceTokens none() {
    return new DeviceTokens(new TreeMap<>());
  }

  /** Returns whether a token's {@link Tokens#digest} is that of this very device. */
  public boolean admit(String deviceId, String digest) {
    Credential known = devices.get(deviceId);
    return known != null && known.hash().equals(digest);
  }

  static DeviceTokens read(JsonObject json) {
    return new DeviceTokens(Credential.read(json.getJsonObject("devices"), Credential::isDigest));
  }

  JsonObject write() {
    return new JsonObject().put("devices", Credential.write(devices));
  }
}
