package dev.leadline.service.security;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of one user, API token or device.
 *
 * @param hash of the password or token
 * @param role null for a device
 * @param since when the password or token was set
 */
public record Credential(String hash, @Nullable Role role, Instant since) {
  /** Returns a credential that is set now. */
  public static Credential of(String hash, @Nullable Role role) {
    return new Credential(hash, role, Instant.now().truncatedTo(ChronoUnit.SECONDS));
  }

  @Override
  public String toString() {
    return "a credential since " + since;
  }

  static boolean isDigest(String text) {
    return text.matches("[0-9a-f]{64}");
  }

  static JsonObject write(Map<String, Credential> byName) {
    JsonObject all = new JsonObject();
    byName.forEach(
        (name, credential) -> {
          JsonObject one = new JsonObject().put("hash", credential.hash());
          if (credential.role() != null) {
            one.put("role", credential.role().toString());
          }
          all.put(name, one.put("since", credential.since().toString()));
        });
    return all;
  }

  /** Throws a {@link RuntimeException} if an entry is malformed. */
  static SortedMap<String, Credential> read(JsonObject all, Predicate<String> isHash) {
    SortedMap<String, Credential> byName = new TreeMap<>();
    for (String name : all.fieldNames()) {
      JsonObject one = all.getJsonObject(name);
      if (!isHash.test(one.getString("hash"))) {
        throw new IllegalArgumentException("not a hash");
      }
      Role role = one.containsKey("role") ? Role.parse(one.getString("role")) : null;
      byName.put(
          name, new Credential(one.getString("hash"), role, Instant.parse(one.getString("since"))));
    }
    return byName;
  }
}
