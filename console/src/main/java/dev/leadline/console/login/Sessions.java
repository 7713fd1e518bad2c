package dev.leadline.console.login;

import dev.leadline.service.security.Accounts;
import dev.leadline.service.security.Caller;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.PrivateFiles;
import dev.leadline.service.security.Role;
import dev.leadline.service.security.Tokens;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who is logged in. Neither a restart nor the passing of time may blank a screen that watches
 * patients, so each session has a file, and an old one that is still in use only loses its right to
 * make changes. Any thread may use it.
 */
public final class Sessions {
  private static final Logger LOG = LoggerFactory.getLogger(Sessions.class);
  private static final int VERSION = 1;
  private static final String SUFFIX = ".json";

  /** {@code password} is a digest of the user's hash, so that a new password ends the session. */
  private record Session(String user, String password, Instant startedAt, Instant usedAt) {
    Session usedAt(Instant now) {
      return new Session(user, password, startedAt, now);
    }
  }

  private final Path directory;
  private final Duration term;
  private final InstantSource clock;
  private final Map<String, Session> byDigest = new ConcurrentHashMap<>();

  /** Loads the sessions in a directory, which need not exist. */
  public Sessions(Path directory, Duration term, InstantSource clock) {
    this.directory = directory;
    this.term = term;
    this.clock = clock;
    try (var files = Files.newDirectoryStream(directory, "*" + SUFFIX)) {
      files.forEach(this::load);
    } catch (NoSuchFileException e) {
      LOG.debug("Nobody has logged in here yet");
    } catch (IOException e) {
      LOG.warn("Everyone must log in again, since {} cannot be read: {}", directory, e.toString());
    }
  }

  /** Starts a session for a user whose password has been checked, and returns its secret. */
  public String start(String user, Credential credential) {
    String secret = Tokens.SESSION.create();
    Instant now = clock.instant();
    Session session = new Session(user, Tokens.digest(credential.hash()), now, now);
    JsonObject json =
        new JsonObject()
            .put("version", VERSION)
            .put("user", user)
            .put("password", session.password())
            .put("startedAt", now.toString());
    try {
      PrivateFiles.write(file(Tokens.digest(secret)), json.toBuffer().getBytes());
    } catch (IOException e) {
      LOG.warn("A login will not outlast a restart, since {} fails: {}", directory, e.toString());
    }
    byDigest.put(Tokens.digest(secret), session);
    return secret;
  }

  /** Returns whose session it is, with the role that they have now. It never waits. */
  public Optional<Caller> find(String secret, Accounts accounts) {
    Instant now = clock.instant();
    Session session =
        byDigest.computeIfPresent(
            Tokens.digest(secret), (digest, was) -> isOver(was, now) ? was : was.usedAt(now));
    if (session == null || isOver(session, now)) {
      return Optional.empty();
    }
    Credential user = accounts.users().get(session.user());
    if (user == null || !Tokens.digest(user.hash()).equals(session.password())) {
      return Optional.empty();
    }
    Role role = Objects.requireNonNull(user.role());
    boolean lapsed = role.includes(Role.OPERATOR) && now.isAfter(session.startedAt().plus(term));
    return Optional.of(
        lapsed
            ? new Caller(Caller.Kind.LAPSED_USER, session.user(), Role.VIEWER)
            : new Caller(Caller.Kind.USER, session.user(), role));
  }

  public void end(String secret) {
    forget(Tokens.digest(secret));
  }

  /** Forgets the sessions that are over, and saves when the others were last used. */
  public void tidy() {
    Instant now = clock.instant();
    byDigest.forEach(
        (digest, session) -> {
          if (isOver(session, now)) {
            forget(digest);
          } else {
            saveUse(digest, session);
          }
        });
  }

  private boolean isOver(Session session, Instant now) {
    return now.isAfter(session.usedAt().plus(term));
  }

  private void saveUse(String digest, Session session) {
    try {
      Files.setLastModifiedTime(file(digest), FileTime.from(session.usedAt()));
    } catch (IOException e) {
      LOG.debug("Cannot save when a session was used: {}", e.getClass().getSimpleName());
    }
  }

  private void forget(String digest) {
    try {
      if (byDigest.remove(digest) != null) {
        Files.deleteIfExists(file(digest));
      }
    } catch (IOException e) {
      LOG.warn("An ended session could come back after a restart; delete {}", file(digest));
    }
  }

  private void load(Path file) {
    try {
      JsonObject json = new JsonObject(Files.readString(file));
      if (json.getInteger("version") == VERSION) {
        byDigest.put(
            file.getFileName().toString().replace(SUFFIX, ""),
            new Session(
                Objects.requireNonNull(json.getString("user")),
                json.getString("password", ""),
                Instant.parse(json.getString("startedAt")),
                Files.getLastModifiedTime(file).toInstant()));
      }
    } catch (IOException | RuntimeException e) {
      LOG.warn("Passing over a session that cannot be read, in {}", directory);
    }
  }

  private Path file(String digest) {
    return directory.resolve(digest + SUFFIX);
  }
}
