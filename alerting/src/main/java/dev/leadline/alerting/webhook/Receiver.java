package dev.leadline.alerting.webhook;

import dev.leadline.service.Failure;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Where one webhook goes, and the key that signs it. Neither is ever logged. */
final class Receiver {
  private static final String ALGORITHM = "HmacSHA256";
  private static final String BASE64_PREFIX = "whsec_";
  private static final int SHORTEST_KEY_BYTES = 16;

  private final String name;
  private final String url;
  private final SecretKeySpec key;

  Receiver(String name, String url, String secret) {
    this.name = name;
    this.url = checked(name, url);
    this.key = new SecretKeySpec(keyBytes(name, secret), ALGORITHM);
  }

  /** Returns the receivers in settings of the form {@code NAME.url} and {@code NAME.secret}. */
  static List<Receiver> all(Map<String, String> settings) {
    Set<String> names = new TreeSet<>();
    for (String key : settings.keySet()) {
      if (!key.matches("[A-Za-z0-9_-]{1,64}\\.(url|secret)")) {
        throw Failure.usage(
            "there is no setting webhook.%s; write webhook.NAME.url and webhook.NAME.secret"
                .formatted(key));
      }
      names.add(key.substring(0, key.indexOf('.')));
    }
    return names.stream()
        .map(
            name ->
                new Receiver(
                    name,
                    settings.getOrDefault(name + ".url", ""),
                    settings.getOrDefault(name + ".secret", "")))
        .toList();
  }

  String name() {
    return name;
  }

  String url() {
    return url;
  }

  /** Returns the signature header's value, by the Standard Webhooks convention. */
  String sign(String messageId, long epochSeconds, byte[] body) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      mac.update((messageId + "." + epochSeconds + ".").getBytes(StandardCharsets.UTF_8));
      return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java runtime has " + ALGORITHM, e);
    }
  }

  private static String checked(String name, String url) {
    Failure refusal =
        Failure.usage(
            "webhook.%s.url must be an http:// or https:// address with no user name in it"
                .formatted(name));
    try {
      URI uri = new URI(url);
      boolean web = "http".equals(uri.getScheme()) || "https".equals(uri.getScheme());
      if (!web || uri.getHost() == null || uri.getUserInfo() != null) {
        throw refusal;
      }
      return url;
    } catch (URISyntaxException e) {
      throw refusal;
    }
  }

  private static byte[] keyBytes(String name, String secret) {
    byte[] bytes;
    try {
      bytes =
          secret.startsWith(BASE64_PREFIX)
              ? Base64.getDecoder().decode(secret.substring(BASE64_PREFIX.length()))
              : secret.getBytes(StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw Failure.usage("webhook.%s.secret must be base64 after whsec_".formatted(name));
    }
    if (bytes.length < SHORTEST_KEY_BYTES) {
      throw Failure.usage(
          "webhook.%s.secret must have at least %d bytes".formatted(name, SHORTEST_KEY_BYTES));
    }
    return bytes;
  }
}
