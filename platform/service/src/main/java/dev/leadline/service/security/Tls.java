package dev.leadline.service.security;

import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import io.vertx.core.Future;
import io.vertx.core.net.ServerSSLOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The certificate that all of a process's servers show. A renewed one needs no restart. */
final class Tls {
  private static final Logger LOG = LoggerFactory.getLogger(Tls.class);
  private static final Duration NOTICE = Duration.ofDays(14);

  private final ReloadedValue<ServerCertificate> certificate;
  private final List<BiFunction<ServerSSLOptions, Boolean, Future<Boolean>>> servers =
      new CopyOnWriteArrayList<>();
  private Instant warnedAt = Instant.EPOCH;

  private Tls(Path certificateFile, Path keyFile) {
    certificate =
        new ReloadedValue<>(
            List.of(certificateFile, keyFile),
            () -> ServerCertificate.read(certificateFile, keyFile));
  }

  /** Returns nothing if there is no certificate, and throws a {@link Failure} for a bad one. */
  static Optional<Tls> read(Settings settings, Path directory) {
    SecuritySettings.requireExists(settings, SecuritySettings.CERTIFICATE);
    SecuritySettings.requireExists(settings, SecuritySettings.KEY);
    Path certificate =
        SecuritySettings.path(
            settings, SecuritySettings.CERTIFICATE, directory.resolve(SelfSigned.CERTIFICATE_FILE));
    Path key =
        SecuritySettings.path(
            settings, SecuritySettings.KEY, directory.resolve(SelfSigned.KEY_FILE));
    return ReloadedValue.stamp(certificate).isPresent() || ReloadedValue.stamp(key).isPresent()
        ? Optional.of(new Tls(certificate, key))
        : Optional.empty();
  }

  ServerCertificate certificate() {
    return certificate.get();
  }

  boolean isStale() {
    return certificate.isStale();
  }

  void follow(BiFunction<ServerSSLOptions, Boolean, Future<Boolean>> server) {
    servers.add(server);
  }

  synchronized void refresh() {
    if (certificate.refresh()) {
      ServerSSLOptions options = new ServerSSLOptions().setKeyCertOptions(certificate().keys());
      for (var server : servers) {
        server.apply(options, true).onFailure(e -> LOG.error("Cannot renew TLS: {}", e.toString()));
      }
      LOG.info("Using a new certificate, which is valid until {}", certificate().expiry());
    }
    Instant now = Instant.now();
    Instant expiry = certificate().expiry();
    if (now.plus(NOTICE).isAfter(expiry) && now.isAfter(warnedAt.plus(Duration.ofDays(1)))) {
      warnedAt = now;
      LOG.warn("The certificate is valid until {}, when devices stop connecting; renew it", expiry);
    }
  }
}
