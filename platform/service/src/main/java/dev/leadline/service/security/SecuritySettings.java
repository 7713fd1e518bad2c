package dev.leadline.service.security;

import dev.leadline.service.Failure;
import dev.leadline.service.Setting;
import dev.leadline.service.Settings;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;

/** Where servers listen, and where credentials are kept. */
public final class SecuritySettings {
  public static final Setting<InetAddress> BIND =
      new Setting<>(
          "bind",
          "127.0.0.1",
          SecuritySettings::parseAddress,
          "The address to listen on, as `--bind` gives it. Any but loopback needs credentials.");
  static final Setting<String> DIRECTORY =
      Setting.text(
          "security.dir",
          "",
          "The directory of users, tokens and certificate; empty for `security` in the data"
              + " directory.");
  static final Setting<Boolean> PLAINTEXT =
      Setting.flag(
          "security.plaintext",
          false,
          "Whether to listen beyond loopback without TLS, as behind a proxy that adds it.");
  static final Setting<String> CERTIFICATE =
      Setting.text(
          "tls.certificate",
          "",
          "A PEM file of the certificate and its chain; empty for `certificate.pem` in"
              + " `security.dir`, if there is one.");
  static final Setting<String> KEY =
      Setting.text(
          "tls.key", "", "A PEM file of its private key; empty for `key.pem` in `security.dir`.");

  public static final List<Setting<?>> ALL = List.of(BIND, DIRECTORY, PLAINTEXT, CERTIFICATE, KEY);

  private SecuritySettings() {}

  /** Returns the directory of credentials, which need not exist. */
  public static Path directory(Settings settings, Path dataDirectory) {
    return path(settings, DIRECTORY, dataDirectory.resolve("security"));
  }

  static Path path(Settings settings, Setting<String> setting, Path standard) {
    String given = settings.get(setting);
    return given.isEmpty() ? standard : Path.of(given);
  }

  /** A mistyped path must not pass for "no credentials", which would leave loopback open. */
  static void requireExists(Settings settings, Setting<String> setting) {
    String given = settings.get(setting);
    if (!given.isEmpty() && ReloadedValue.stamp(Path.of(given)).isEmpty()) {
      throw Failure.usage(
          "%s is %s, which does not exist; correct it".formatted(setting.key(), given));
    }
  }

  @SuppressWarnings("AddressSelection") // A server listens on one address.
  private static InetAddress parseAddress(String text) {
    try {
      return InetAddress.getByName(text);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(
          "must be an address of this machine, or 0.0.0.0 for all", e);
    }
  }
}
