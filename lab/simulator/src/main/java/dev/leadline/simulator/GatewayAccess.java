package dev.leadline.simulator;

import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.TrustOptions;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** What devices need to get into a gateway: their tokens, and how to know its certificate. */
public final class GatewayAccess {
  /** No tokens and no TLS. */
  public static final GatewayAccess NONE = new GatewayAccess(deviceId -> "", null);

  private final UnaryOperator<String> tokens;
  private final @Nullable ClientSSLOptions tls;

  private GatewayAccess(UnaryOperator<String> tokens, @Nullable ClientSSLOptions tls) {
    this.tokens = tokens;
    this.tls = tls;
  }

  /** {@code byDeviceId} gives a device's token, or nothing. */
  public GatewayAccess withTokens(UnaryOperator<String> byDeviceId) {
    return new GatewayAccess(byDeviceId, tls);
  }

  /** Uses TLS, and trusts these certificates, or the JVM's authorities if there are none. */
  public GatewayAccess withTls(List<X509Certificate> trusted) {
    ClientSSLOptions options = new ClientSSLOptions().setHostnameVerificationAlgorithm("HTTPS");
    return new GatewayAccess(
        tokens, trusted.isEmpty() ? options : options.setTrustOptions(trust(trusted)));
  }

  /** Uses TLS with a gateway that must show this very certificate, whatever name it is for. */
  public GatewayAccess pinnedTo(X509Certificate certificate) {
    ClientSSLOptions options = new ClientSSLOptions().setHostnameVerificationAlgorithm("");
    return new GatewayAccess(tokens, options.setTrustOptions(trust(List.of(certificate))));
  }

  String token(String deviceId) {
    return tokens.apply(deviceId);
  }

  @Nullable ClientSSLOptions tls() {
    return tls;
  }

  private static TrustOptions trust(List<X509Certificate> certificates) {
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      for (X509Certificate certificate : certificates) {
        store.setCertificateEntry("trusted-" + store.size(), certificate);
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(store);
      return TrustOptions.wrap(trust);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("every JVM has PKCS12 and PKIX", e);
    }
  }
}
