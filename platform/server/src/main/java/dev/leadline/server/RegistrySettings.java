package dev.leadline.server;

import dev.leadline.schemas.SchemaRegistry;
import dev.leadline.service.Failure;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The settings for reaching the user's own schema registry. */
final class RegistrySettings {
  static final Setting<String> URL =
      Setting.text(
          "registry.url",
          "",
          "[Your own schema registry](consumers.md#your-own-registry), whose ids are then used.");
  private static final Setting<String> USER =
      Setting.text("registry.user", "", "The user name for that registry.");
  private static final Setting<String> PASSWORD =
      Setting.text("registry.password", "", "That user's password.");
  private static final Setting<String> TOKEN =
      Setting.text("registry.token", "", "A bearer token for it, in place of user and password.");
  private static final Setting<String> CA_FILE =
      Setting.text("registry.ca_file", "", "PEM certificates to trust for it, if not the JVM's.");

  static final List<Setting<?>> SETTINGS = List.of(URL, USER, PASSWORD, TOKEN, CA_FILE);

  private RegistrySettings() {}

  /** Returns the registry if there is one, or throws a {@link Failure} that quotes no secret. */
  static Optional<SchemaRegistry> read(Settings settings) {
    String url = settings.get(URL);
    if (url.isEmpty()) {
      return Optional.empty();
    }
    String caFile = settings.get(CA_FILE);
    return Optional.of(
        new SchemaRegistry(
            address(url), authorization(settings), caFile.isEmpty() ? null : trusting(caFile)));
  }

  private static URI address(String text) {
    if (text.contains("@")) {
      throw Failure.usage(
          "registry.url holds credentials; give them as registry.user and registry.password");
    }
    Failure malformed = Failure.usage("registry.url must be as in https://registry.example:8081");
    if (!text.matches("https?://[^/?#,]+(/[^?#,]*)?")) {
      throw malformed;
    }
    try {
      return new URI(text);
    } catch (URISyntaxException e) {
      throw malformed;
    }
  }

  private static @Nullable String authorization(Settings settings) {
    String user = settings.get(USER);
    String token = settings.get(TOKEN);
    if (token.isEmpty()) {
      byte[] pair = (user + ":" + settings.get(PASSWORD)).getBytes(StandardCharsets.UTF_8);
      return user.isEmpty() ? null : "Basic " + Base64.getEncoder().encodeToString(pair);
    }
    if (!user.isEmpty()) {
      throw Failure.usage("registry.token and registry.user are both set; keep one");
    }
    if (!token.matches("\\p{Graph}+")) {
      throw Failure.usage("registry.token must be one word of ASCII, without 'Bearer'");
    }
    return "Bearer " + token;
  }

  private static SSLContext trusting(String file) {
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (Certificate one : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        trusted.setCertificateEntry(Integer.toString(trusted.size()), one);
      }
      if (trusted.size() == 0) {
        throw new CertificateException("it is empty");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw Failure.usage(
          "cannot read certificates from %s: %s; correct registry.ca_file".formatted(file, e));
    }
  }
}
