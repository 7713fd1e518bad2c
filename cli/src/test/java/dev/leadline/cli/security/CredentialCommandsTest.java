package dev.leadline.cli.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.cli.Cli;
import dev.leadline.service.Settings;
import dev.leadline.service.security.Security;
import dev.leadline.service.security.ServerCertificate;
import dev.leadline.service.security.Tokens;
import dev.leadline.testing.Ports;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CredentialCommandsTest {
  @TempDir Path data;

  @ParameterizedTest
  @CsvSource({
    "serve, user add",
    "demo, user add",
    "console, user add",
    "processor, user add",
    "alerting, user add",
    "gateway, device add"
  })
  void nothingListensBeyondLoopbackWithoutAuthentication(String command, String remedy) {
    Cli.Result result = run(command, "--bind", "0.0.0.0");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains("needs authentication", "leadline " + remedy);
  }

  @Test
  void aUserIsAddedChangedAndRemoved() throws IOException {
    Path first = Files.writeString(data.resolve("first"), "\uFEFFthe first password\r\n");
    Path second =
        Files.writeString(data.resolve("second"), "the second password", StandardCharsets.UTF_16);

    assertThat(run("user", "add", "Ann", "--role", "viewer", "--password-file", first).err())
        .contains("need a login");
    assertThat(run("user", "add", "ann", "--role", "admin", "--password-file", second).err())
        .contains("--replace");
    assertThat(run("user", "role", "ann", "metrics").status()).isEqualTo(2);
    run("user", "role", "ann", "operator");
    assertThat(security().accounts().verify("ann", "the first password")).isTrue();
    run("user", "password", "ann", "--password-file", second);
    assertThat(security().accounts().verify("ann", "the second password")).isTrue();
    assertThat(run("user", "list").out()).startsWith("ann  operator ").doesNotContain("argon");

    assertThat(run("user", "remove", "ann").status()).isZero();
    assertThat(run("user", "remove", "ann").err()).contains("there is no user ann");
    assertThat(security().needsLogin()).isTrue();
  }

  @Test
  void aMistakeLocksNoDoor() throws IOException {
    Path weak = Files.writeString(data.resolve("weak"), "hunter2");

    assertThat(run("user", "add", "ann", "--role", "admin", "--password-file", weak).err())
        .contains("12 to 256")
        .doesNotContain("hunter2");
    assertThat(run("token", "add", "a b", "--role", "admin").status()).isEqualTo(2);
    assertThat(run("device", "add", "fine", "not fine").status()).isEqualTo(2);
    assertThat(run("device", "revoke", "fine").status()).isEqualTo(2);
    assertThat(run("certificate", "https://ward.example").status()).isEqualTo(2);
    assertThat(security().summary()).endsWith("no TLS, no login, no device tokens");
  }

  @Test
  void aTokenIsPrintedOnceAndAloneAndCanBeRevoked() {
    String token = run("token", "add", "grafana", "--role", "metrics").out().strip();

    assertThat(security().accounts().tokens().get("grafana").hash())
        .isEqualTo(Tokens.digest(token));
    assertThat(run("token", "list").out()).contains("grafana", "metrics").doesNotContain(token);
    run("token", "revoke", "grafana");
    assertThat(security().accounts().tokens()).isEmpty();
  }

  @Test
  void devicesGetTokensAllOrNoneInTheFormThatSimulateReads() throws IOException {
    String lines = run("device", "add", "a", "b").out();
    assertThat(run("device", "add", "c", "a").out()).isEmpty();
    run("device", "revoke", "b");

    assertThat(security().deviceTokens().devices()).containsOnlyKeys("a");
    assertThat(security().deviceTokens().admit("a", Tokens.digest(lines.split("\\s+", -1)[1])))
        .isTrue();
    Path file = Files.writeString(data.resolve("tokens"), lines);
    assertThat(
            Cli.run(
                    "simulate",
                    "armband",
                    "--name",
                    "z",
                    "--tokens",
                    file,
                    "--gateway",
                    Ports.free())
                .err())
        .contains("has no token for z");
  }

  @Test
  void aCertificateIsNotReplacedByAccident() {
    Path file = Path.of(run("certificate", "ward.example", "192.0.2.7").out().strip());

    assertThat(run("certificate").err()).contains("--replace");
    assertThat(security().certificate()).contains(ServerCertificate.readChain(file).get(0));
    assertThat(security().certificate().toString())
        .contains("ward.example", "192.0.2.7", "localhost");
  }

  private Security security() {
    return new Security(Settings.DEFAULTS, data);
  }

  private Cli.Result run(Object... arguments) {
    return Cli.run(Stream.concat(Stream.of(arguments), Stream.of("--data-dir", data)).toArray());
  }
}
