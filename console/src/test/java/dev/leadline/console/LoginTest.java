package dev.leadline.console;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.read.ListAppender;
import dev.leadline.console.Client.Answer;
import dev.leadline.schemas.Topics;
import dev.leadline.schemas.avro.Acknowledgement;
import dev.leadline.schemas.avro.AlertPriority;
import dev.leadline.schemas.avro.AlertRecord;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.Passwords;
import dev.leadline.service.security.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

@ExtendWith(Rig.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LoginTest {
  private Rig rig;
  private Path directory;
  private Locked locked;

  @BeforeAll
  void start(Rig shared, @TempDir Path folder) {
    rig = shared;
    directory = folder;
    locked = new Locked(rig, folder);
    locked.addUser("first", Role.ADMIN);
  }

  @AfterAll
  void stop() {
    locked.close();
  }

  @Test
  void aLoginGivesACookieThatNoScriptCanReadAndSigningOutEndsIt() {
    locked.addUser("ann", Role.OPERATOR);
    assertThat(locked.client().get("/").header("Location")).isEqualTo("login");

    Answer login = locked.logIn(" Ann", Locked.PASSWORD);
    assertThat(login.header("Set-Cookie"))
        .containsIgnoringCase("HttpOnly")
        .contains("SameSite=Lax")
        .doesNotContain("Secure");
    String[] cookie = {"Cookie", login.header("Set-Cookie").replaceFirst(";.*", "")};
    assertThat(roleOf(cookie)).isEqualTo("operator");
    assertThat(locked.client().get("/", cookie).status()).isEqualTo(200);

    locked.client().call("DELETE", "/api/session", "", cookie);
    assertThat(roleOf(cookie)).isEmpty();
  }

  @Test
  void behindAProxyWithTlsTheCookieIsSecureAndAnotherSiteCannotUseIt() {
    String[] cookie = locked.session("bo", Role.OPERATOR);
    String own = "https://127.0.0.1:" + locked.client().port();

    assertThat(locked.logIn("bo", Locked.PASSWORD, "Origin", own).header("Set-Cookie"))
        .contains("Secure");
    assertThat(locked.logIn("bo", Locked.PASSWORD, "Origin", "https://other.example").status())
        .isEqualTo(403);
    assertThat(
            locked
                .client()
                .get("/api/alerts", cookie[0], cookie[1], "Origin", "https://other.example")
                .status())
        .isEqualTo(403);
  }

  @Test
  void anUnknownNameLooksLikeAWrongPasswordAndGuessingIsSlowed() {
    locked.addUser("cy", Role.VIEWER);
    assertThat(locked.logIn("nobody", "guess").json())
        .isEqualTo(locked.logIn("cy", "guess").json());

    // On a slow machine the first short waits pass by themselves.
    Rig.eventually(() -> assertThat(locked.logIn("cy", "guess").header("Retry-After")).isNotNull());

    locked.pass(Duration.ofMinutes(15));
    assertThat(locked.logIn("cy", Locked.PASSWORD).status()).isEqualTo(200);
  }

  @Test
  void aScreenOutlastsARestartAndAShiftButThenOnlyWatches() {
    String[] watching = locked.session("di", Role.OPERATOR);
    String[] unused = locked.session("ed", Role.OPERATOR);
    locked.restart();

    locked.pass(Duration.ofHours(8));
    assertThat(roleOf(watching)).isEqualTo("operator");
    locked.pass(Duration.ofHours(8));
    assertThat(roleOf(watching)).isEqualTo("viewer");
    assertThat(locked.client().call("POST", "/api/patients", "", watching).message())
        .contains("Sign in again");
    assertThat(roleOf(unused)).isEmpty();
  }

  @Test
  void aNewPasswordARemovalOrARevocationEndsALiveFeed() {
    List<String[]> headers =
        List.of(
            locked.session("fay", Role.VIEWER),
            locked.session("gus", Role.VIEWER),
            locked.token("wall", Role.VIEWER));
    List<Client.Screen> screens = headers.stream().map(locked.client()::screen).toList();
    try (Client.Screen other = locked.client().screen(locked.session("hal", Role.VIEWER))) {
      String hash = Passwords.hash("quite another password");
      locked.change(
          accounts -> {
            accounts.users().put("fay", Credential.of(hash, Role.VIEWER));
            accounts.users().remove("gus");
            accounts.tokens().remove("wall");
          });

      Rig.eventually(
          () -> assertThat(screens).allMatch(s -> s.closed.getNow("").contains("login has ended")));
      assertThat(headers).allMatch(header -> roleOf(header).isEmpty());
      int updates = other.updates.size();
      Rig.eventually(() -> assertThat(other.updates).hasSizeGreaterThan(updates + 1));
    }
  }

  @Test
  void theTrailSaysWhoDidWhatAndNoSecretOrNameIsKeptOrLogged() throws IOException {
    Logger logger = (Logger) LoggerFactory.getLogger("dev.leadline");
    Level level = logger.getLevel();
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    logger.addAppender(log);
    logger.setLevel(Level.DEBUG);
    String[] ivy;
    try {
      ivy = workAShift();
    } finally {
      logger.detachAppender(log);
      logger.setLevel(level);
    }

    String[] admin = locked.token("auditor", Role.ADMIN);
    Rig.eventually(
        () ->
            assertThat(locked.client().get("/api/audit?q=ivy", admin).json())
                .map(
                    entry ->
                        (entry.get("action").asText() + " " + entry.get("detail").asText()).strip())
                .containsExactly(
                    "LOGOUT",
                    "DISCHARGE",
                    "EXPORT print, 10 s from 2100-01-01T00:00:00Z",
                    "ACKNOWLEDGE ASYSTOLE, audited:s1:ASYSTOLE:1",
                    "LIMITS tachycardia_bpm 120 to 131",
                    "ADMIT",
                    "LOGIN_FAILED",
                    "LOGIN"));
    assertThat(((Acknowledgement) rig.read(Topics.CONTROL, "audited").get(0).getBody()).getBy())
        .isEqualTo("ivy");

    StringBuilder kept =
        new StringBuilder(locked.client().get("/api/audit?limit=10000", admin).response().body());
    log.list.forEach(
        event ->
            kept.append(event.getFormattedMessage())
                .append(ThrowableProxyUtil.asString(event.getThrowableProxy())));
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        kept.append(file).append(Files.readString(file));
      }
    }
    assertThat(kept.toString())
        .contains("mrn-7")
        .doesNotContain(
            Locked.PASSWORD,
            "mistyped",
            "Zelda",
            ivy[1].replaceFirst(".*=", ""),
            admin[1].replaceFirst(".* ", ""));
  }

  private String[] workAShift() {
    String[] ivy = locked.session("ivy", Role.OPERATOR);
    Client client = locked.client();
    locked.logIn("ivy", "a mistyped password");
    locked.logIn(Locked.PASSWORD, "ivy");
    client.call("POST", "/api/session", "{'password':'mistyped JSON");
    client.call(
        "POST", "/api/patients", "{'deviceId':'audited','patientId':'mrn-7','name':'Zelda'}", ivy);
    client.call("PUT", "/api/patients/audited/limits", "{'tachycardia_bpm':131}", ivy);
    AlertRecord alert = Examples.alert("audited", 1, AlertPriority.HIGH).build();
    rig.send(Topics.ALERTS, "audited", alert);
    String path = "/api/alerts/" + alert.getId();
    Rig.eventually(() -> assertThat(client.get(path, ivy).status()).isEqualTo(200));
    client.call(
        "POST", path + "/acknowledgement", "{'by':'Someone else','note':'Zelda is fine'}", ivy);
    client.call(
        "POST", "/api/patients/audited/prints?from=2100-01-01T00:00:00Z&seconds=10", "", ivy);
    client.call("DELETE", "/api/patients/audited", "", ivy);
    client.call("DELETE", "/api/session", "", ivy);
    return ivy;
  }

  private String roleOf(String[] header) {
    return locked.client().get("/api/session", header).json().path("role").asText();
  }
}
