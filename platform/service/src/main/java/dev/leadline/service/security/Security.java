package dev.leadline.service.security;

import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;

/** One process's address, certificate and credentials, as they are now. Any thread may use it. */
public final class Security {
  private static final long POLL_MILLIS = 1_000;

  private final InetAddress address;
  private final String bindName;
  private final boolean plaintextAllowed;
  private final Path directory;
  private final Optional<Tls> tls;
  private final ReloadedValue<Accounts> accounts;
  private final ReloadedValue<DeviceTokens> devices;

  /** Reads the files, or throws a {@link Failure} if one cannot be used. */
  public Security(Settings settings, Path dataDirectory) {
    address = settings.get(SecuritySettings.BIND);
    bindName = address.toString().replaceFirst("/.*", "");
    plaintextAllowed = settings.get(SecuritySettings.PLAINTEXT);
    SecuritySettings.requireExists(settings, SecuritySettings.DIRECTORY);
    directory = SecuritySettings.directory(settings, dataDirectory);
    accounts = watch(CredentialFile.accounts(directory));
    devices = watch(CredentialFile.devices(directory));
    tls = Tls.read(settings, directory);
  }

  /** Follows changes to the files until Vert.x closes. */
  public void follow(Vertx vertx, MeterRegistry meters) {
    vertx.setPeriodic(POLL_MILLIS, timer -> vertx.executeBlocking(this::refresh, false));
    Gauge.builder("leadline.security.files.unreadable", () -> isStale() ? 1 : 0).register(meters);
    tls.ifPresent(
        own ->
            Gauge.builder("leadline.tls.expiry", () -> own.certificate().expiry().getEpochSecond())
                .baseUnit("seconds")
                .register(meters));
  }

  /** Looks at the files now, and returns whether all could be read. */
  public boolean refresh() {
    accounts.refresh();
    devices.refresh();
    tls.ifPresent(Tls::refresh);
    return !isStale();
  }

  /** Returns whether other machines can reach this one's ports. */
  public boolean isExposed() {
    return !address.isLoopbackAddress();
  }

  public boolean needsLogin() {
    return isExposed() || accounts.seen();
  }

  public boolean needsDeviceTokens() {
    return isExposed() || devices.seen();
  }

  public Accounts accounts() {
    return accounts.get();
  }

  /** Returns the same object until the tokens change. */
  public DeviceTokens deviceTokens() {
    return devices.get();
  }

  /** Throws a {@link Failure} that says what to do, if people or programs could not log in. */
  public void requireAccounts() {
    require(
        !accounts().isEmpty(),
        "no user or API token; add one with 'leadline user add NAME --role admin'");
  }

  /** Throws a {@link Failure} that says what to do, if no device has ever been given a token. */
  public void requireDeviceTokens() {
    require(devices.seen(), "no device token; add one with 'leadline device add ID'");
  }

  /** Returns the address that servers listen on, which may stand for all. */
  public InetAddress bindAddress() {
    return address;
  }

  /** Returns an address at which this machine reaches its own servers. */
  public InetAddress ownAddress() {
    return address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address;
  }

  /** Returns that address with a port, as a URL writes it. */
  public String authority(int port) {
    InetAddress own = ownAddress();
    String host = own.getHostAddress().replace("0:0:0:0:0:0:0:1", "::1");
    return (own instanceof Inet6Address ? "[" + host + "]" : host) + ":" + port;
  }

  /** Returns the same as a URL, without a path. */
  public String url(int port) {
    return (hasTls() ? "https://" : "http://") + authority(port);
  }

  /** Returns the certificate that servers show, if they use TLS. */
  public Optional<X509Certificate> certificate() {
    return tls.map(own -> own.certificate().own());
  }

  /** Returns who can get in and how, in a few words. */
  public String summary() {
    return String.join(
        ", ",
        isExposed() ? "bound to " + address.getHostAddress() : "this machine only",
        hasTls() ? "TLS" : "no TLS",
        needsLogin() ? "login" : "no login",
        needsDeviceTokens() ? "device tokens" : "no device tokens");
  }

  private boolean hasTls() {
    return tls.isPresent();
  }

  /** Serves HTTP on the bound address, with TLS if there is a certificate. */
  public Future<HttpServer> serveHttp(
      Vertx vertx, HttpServerOptions options, Handler<HttpServerRequest> handler, int port) {
    tls.ifPresent(own -> options.setSsl(true).setKeyCertOptions(own.certificate().keys()));
    return vertx
        .createHttpServer(options)
        .requestHandler(handler)
        .listen(port, address.getHostAddress())
        .onSuccess(server -> tls.ifPresent(own -> own.follow(server::updateSSLOptions)));
  }

  /** Serves TCP on the bound address, with TLS if there is a certificate. */
  public Future<NetServer> serveTcp(
      Vertx vertx, NetServerOptions options, Handler<NetSocket> handler, int port) {
    tls.ifPresent(own -> options.setSsl(true).setKeyCertOptions(own.certificate().keys()));
    return vertx
        .createNetServer(options)
        .connectHandler(handler)
        .listen(port, address.getHostAddress())
        .onSuccess(server -> tls.ifPresent(own -> own.follow(server::updateSSLOptions)));
  }

  /** Returns whether a host name, in lower case, is the bound address's or the certificate's. */
  boolean goesBy(String host) {
    return !host.isEmpty()
        && (host.equalsIgnoreCase(bindName)
            || host.equals(address.getHostAddress())
            || tls.map(own -> own.certificate().isFor(host)).orElse(false));
  }

  private void require(boolean hasCredentials, String lack) {
    if (!isExposed()) {
      return;
    }
    String bind = "--bind " + address.getHostAddress();
    String remedy = "make a certificate with 'leadline certificate HOST'";
    boolean lacksTls = !hasTls() && !plaintextAllowed;
    if (!hasCredentials) {
      throw Failure.usage(
          "%s needs authentication, and %s has %s%s, with the same --data-dir (see docs/security.md)"
              .formatted(bind, directory, lack, lacksTls ? " and " + remedy : ""));
    }
    if (lacksTls) {
      throw Failure.usage(
          ("%s needs TLS, and %s has no certificate; %s, set tls.certificate and tls.key, or set"
                  + " security.plaintext=true if a proxy adds TLS")
              .formatted(bind, directory, remedy));
    }
  }

  private boolean isStale() {
    return accounts.isStale() || devices.isStale() || tls.map(Tls::isStale).orElse(false);
  }

  private static <T> ReloadedValue<T> watch(CredentialFile<T> file) {
    return new ReloadedValue<>(List.of(file.path()), file::read);
  }
}
