package dev.leadline.console.api;

import dev.leadline.console.audit.AuditEntry.Action;
import dev.leadline.console.login.LoginThrottle;
import dev.leadline.console.login.Sessions;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.service.security.Accounts;
import dev.leadline.service.security.Caller;
import dev.leadline.service.security.Credential;
import dev.leadline.service.security.Passwords;
import dev.leadline.service.security.Role;
import dev.leadline.service.security.Security;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Logging in and out. */
final class SessionRoutes {
  private static final String PATH = "/api/session";
  private static final String COOKIE = "leadline-session";
  private static final int LONGEST_NAME = 256;

  record SessionView(Caller.Kind kind, String name, String role) {
    static SessionView of(Caller caller) {
      return new SessionView(caller.kind(), caller.name(), caller.role().toString());
    }
  }

  private final ConsoleParts station;
  private final Security security;
  private final Sessions sessions;
  private final LoginThrottle guesses = new LoginThrottle();

  SessionRoutes(ConsoleParts station) {
    this.station = station;
    this.security = station.security();
    this.sessions = station.sessions();
  }

  List<Route> routes() {
    return List.of(
        Route.look(PATH, call -> SessionView.of(call.caller())).needing(Role.METRICS),
        new Route(HttpMethod.POST, PATH, Route.Work.LOGIN, null, this::logIn),
        Route.change(HttpMethod.DELETE, PATH, this::logOut).needing(Role.METRICS));
  }

  /** Returns the secret in a request's cookie. */
  static Optional<String> secret(HttpServerRequest request) {
    return Optional.ofNullable(request.getCookie(COOKIE)).map(Cookie::getValue);
  }

  private SessionView logIn(Call call) {
    JsonFields body = call.body().only("name", "password");
    String name = body.text("name", LONGEST_NAME, "").toLowerCase(Locale.ROOT);
    String password = body.secret("password", Passwords.LONGEST);
    if (!security.needsLogin()) {
      throw Kind.CONFLICT.because("This console has no users, so it needs no login.");
    }
    Instant now = station.clock().instant();
    requireTurn(call, guesses.waitFor(name, call.address(), now));
    Accounts accounts = security.accounts();
    Credential user = accounts.users().get(name);
    if (!accounts.verify(name, password) || user == null) {
      guesses.failed(name, call.address(), now);
      // What is typed as a name is now and then a password, so only a real name is recorded.
      call.auditAs(user == null ? "" : name, Action.LOGIN_FAILED);
      throw Kind.NOT_LOGGED_IN.because("The name or password is wrong.");
    }
    guesses.succeeded(name, call.address());
    call.sessionSecret().ifPresent(sessions::end);
    String secret = sessions.start(name, user);
    call.header("Set-Cookie", cookie(call, secret).encode());
    call.auditAs(name, Action.LOGIN);
    return SessionView.of(sessions.find(secret, accounts).orElseThrow());
  }

  private static void requireTurn(Call call, Duration wait) {
    if (!wait.isZero()) {
      long seconds = wait.minusNanos(1).toSeconds() + 1;
      call.header("Retry-After", Long.toString(seconds));
      throw Kind.TOO_MANY.because("Too many wrong passwords. Try again in " + seconds + " s.");
    }
  }

  private SessionView logOut(Call call) {
    Optional<String> secret = call.sessionSecret();
    if (secret.isPresent()) {
      sessions.end(secret.get());
      call.header("Set-Cookie", cookie(call, "").setMaxAge(0).encode());
      call.auditAs(call.actor(), Action.LOGOUT);
    }
    return SessionView.of(call.caller());
  }

  /** Lax, so that a link in a notification opens the patient. No GET changes anything. */
  private static Cookie cookie(Call call, String secret) {
    return Cookie.cookie(COOKIE, secret)
        .setPath("/")
        .setHttpOnly(true)
        .setSameSite(CookieSameSite.LAX)
        .setSecure(call.isEncrypted());
  }
}
