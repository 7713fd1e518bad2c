package dev.leadline.service.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadline.service.Failure;
import dev.leadline.service.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing here listens, so no test opens a port to the network. */
class SecurityTest {
  @TempDir Path data;

  @Test
  void loopbackNeedsNoSetUpAndWritesNothing() {
    Security security = security();

    security.requireAccounts();
    security.requireDeviceTokens();
    assertThat(security.summary())
        .isEqualTo("this machine only, no TLS, no login, no device tokens");
    assertThat(security("bind", "::1").url(80)).isEqualTo("http://[::1]:80");
    assertThat(data).isEmptyDirectory();
  }

  @Test
  void anyOtherAddressNeedsCredentialsAndThenTls() {
    assertThatThrownBy(security("bind", "0.0.0.0")::requireAccounts)
        .hasMessageContainingAll("authentication", "leadline user add", "leadline certificate");
    assertThatThrownBy(security("bind", "::", "security.plaintext", "true")::requireDeviceTokens)
        .hasMessageContaining("leadline device add");

    addToken("grafana");
    assertThatThrownBy(security("bind", "0.0.0.0")::requireAccounts)
        .hasMessageContaining("needs TLS");
    security("bind", "0.0.0.0", "security.plaintext", "true").requireAccounts();

    SelfSigned.write(folder(), List.of("ward.example", "*.icu.example"), Duration.ofDays(30));
    Security security = security("bind", "0.0.0.0");
    security.requireAccounts();
    assertThat(security.summary()).isEqualTo("bound to 0.0.0.0, TLS, login, device tokens");
    assertThat(List.of("ward.example", "a.icu.example")).allMatch(security::goesBy);
    assertThat(List.of("example", "a.ward.example", "a.b.icu.example", ""))
        .noneMatch(security::goesBy);
  }

  @Test
  void aDamagedFileChangesNothingAndADeletedOneOpensNothing() throws IOException {
    Security security = security();
    String token = addToken("grafana");
    Path file = folder().resolve("accounts.json");
    assertThat(security.refresh()).isTrue();

    Files.writeString(file, Files.readString(file).substring(0, 70));
    assertThat(security.refresh()).isFalse();
    assertThat(security.accounts().bearer(token)).isPresent();
    assertThatThrownBy(this::security)
        .isInstanceOf(Failure.class)
        .hasMessageContaining("is damaged");

    Files.delete(file);
    assertThat(security.refresh()).isTrue();
    assertThat(security.needsLogin()).isTrue();
    assertThat(security.accounts().bearer(token)).isEmpty();
  }

  @Test
  void aLaterVersionIsRefusedAndLeftAlone() throws IOException {
    Path file = Files.createDirectories(folder()).resolve("accounts.json");
    Files.writeString(file, "{\"version\": 2}");

    assertThatThrownBy(() -> addToken("x")).hasMessageContaining("newer release");
    assertThat(file).hasContent("{\"version\": 2}");
  }

  @Test
  void aMistypedPathDoesNotPassForNoCredentials() {
    for (String key : List.of("security.dir", "tls.certificate", "tls.key")) {
      assertThatThrownBy(() -> security(key, data.resolve("nowhere").toString()))
          .hasMessageContainingAll(key, "does not exist");
    }
  }

  @Test
  void aFileIsPrivateUnlessSomeoneHasSharedItAndNoChangeIsLost() throws IOException {
    String token = addToken("first");
    Path file = folder().resolve("accounts.json");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));

    IntStream.range(0, 8).parallel().forEach(n -> addToken("t" + n));

    assertThat(security().accounts().tokens()).hasSize(9);
    assertThat(file).content().doesNotContain(token);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void aPasswordMatchesHoweverItsAccentsAreComposed() {
    String hash = Passwords.hash("caf\u00e9 au lait, merci");

    assertThat(hash).startsWith("$argon2id$v=19$m=19456,t=2,p=1$");
    assertThat(Passwords.matches("cafe\u0301 au lait, merci", hash)).isTrue();
    assertThat(Passwords.matches("cafe au lait, merci", hash)).isFalse();
    assertThat(Passwords.isHash(Passwords.DECOY)).isTrue();
    for (String weak : List.of("", "short words", "abababababababab", "long ".repeat(60))) {
      assertThatThrownBy(() -> Passwords.hash(weak)).isInstanceOf(Failure.class);
    }
  }

  @Test
  void aCertificateThatCannotWorkIsNamedAtTheStart() throws IOException {
    Path other = data.resolve("other");
    SelfSigned.write(other, List.of(), Duration.ofDays(30));
    Path certificate = SelfSigned.write(folder(), List.of(), Duration.ofDays(30));

    assertThatThrownBy(() -> security("tls.key", other.resolve("key.pem").toString()))
        .hasMessageContaining("is not the key of");
    assertThatThrownBy(() -> security("tls.key", certificate.toString()))
        .hasMessageContaining("no usable private key");
    assertThatThrownBy(() -> security("tls.certificate", other.resolve("key.pem").toString()))
        .hasMessageContaining("holds no certificate");

    Path both = data.resolve("both.pem");
    String text = Files.readString(folder().resolve("key.pem")) + Files.readString(certificate);
    Files.writeString(both, "\uFEFF" + text.replace("\n", "\r\n"));
    assertThat(
            security("tls.key", both.toString(), "tls.certificate", both.toString()).certificate())
        .isEqualTo(security().certificate());
  }

  private Path folder() {
    return data.resolve("security");
  }

  private String addToken(String name) {
    String token = Tokens.API.create();
    CredentialFile.accounts(folder())
        .change(
            accounts ->
                accounts.tokens().put(name, Credential.of(Tokens.digest(token), Role.METRICS)));
    return token;
  }

  private Security security(String... keysAndValues) {
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      given.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return new Security(new Settings(given), data);
  }
}
