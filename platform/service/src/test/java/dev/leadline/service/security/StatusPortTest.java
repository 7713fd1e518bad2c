package dev.leadline.service.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.leadline.service.Host;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatusPortTest {
  @TempDir Path data;

  @Test
  void withoutAccountsItAnswersThisMachineButNoOtherSite() throws IOException {
    try (Host host = host()) {
      int port = host.serveStatus(0);

      assertThat(get(plain(port), "/health", "Host: localhost")).contains("/secret/disk");
      assertThat(get(plain(port), "/metrics", "Host: localhost")).contains("200 OK");
      assertThat(get(plain(port), "/health", "Host: other.example")).contains("403");
      assertThat(get(plain(port), "/metrics", "Host: localhost", "Origin: http://other.example"))
          .contains("403");
    }
  }

  @Test
  void withAccountsAStrangerLearnsOnlyWhetherItIsUp() throws IOException {
    String token = Tokens.API.create();
    CredentialFile.accounts(data.resolve("security"))
        .change(all -> all.tokens().put("p", Credential.of(Tokens.digest(token), Role.METRICS)));
    String basic =
        Base64.getEncoder().encodeToString(("any:" + token).getBytes(StandardCharsets.UTF_8));
    try (Host host = host()) {
      int port = host.serveStatus(0);
      String name = "Host: processor:8082";

      assertThat(get(plain(port), "/health", name)).contains("DOWN").doesNotContain("/secret/disk");
      assertThat(get(plain(port), "/health", name, "Authorization: Bearer " + token))
          .contains("/secret/disk");
      assertThat(get(plain(port), "/metrics", name, "Authorization: Basic " + basic))
          .contains("jvm_memory");
      for (String path : List.of("/metrics", "/health/../metrics", "//metrics/")) {
        assertThat(get(plain(port), path, name, "Authorization: Basic !"))
            .startsWith("HTTP/1.1 401");
      }
    }
  }

  @Test
  void aRenewedCertificateIsShownWithoutARestart() throws Exception {
    Path file = SelfSigned.write(data.resolve("security"), List.of(), Duration.ofDays(30));
    try (Host host = host()) {
      int port = host.serveStatus(0);
      assertThat(get(trusting(file, port), "/metrics", "Host: localhost"))
          .contains("leadline_tls_expiry_seconds");

      SelfSigned.write(data.resolve("security"), List.of("new.example"), Duration.ofDays(60));

      await()
          .atMost(Duration.ofMinutes(1))
          .ignoreExceptionsInstanceOf(IOException.class)
          .until(
              () -> get(trusting(file, port), "/metrics", "Host: new.example").contains("200 OK"));
    }
  }

  private Host host() {
    Host host = new Host(Settings.DEFAULTS, data, InstantSource.system());
    host.health().register("part", () -> Optional.of("/secret/disk is full"));
    return host;
  }

  private static Socket plain(int port) throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), port);
  }

  private static Socket trusting(Path certificate, int port)
      throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setCertificateEntry("own", ServerCertificate.readChain(certificate).get(0));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return tls.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port);
  }

  private static String get(Socket socket, String path, String... headers) throws IOException {
    try (socket) {
      String request =
          "GET "
              + path
              + " HTTP/1.1\r\nConnection: close\r\n"
              + String.join("\r\n", headers)
              + "\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
