package dev.leadline.service.security;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Finds out who has made a request, and notes it for the handlers that follow. */
public final class Callers {
  /** What a 401 asks for. Not Basic, for which a browser would put up a dialog of its own. */
  public static final String CHALLENGE = "Bearer realm=\"Leadline\"";

  private static final String CALLER = "leadline.caller";

  private final Security security;
  private final Function<HttpServerRequest, Optional<Caller>> sessions;

  /** {@code sessions} gives the user whose cookie a request has. */
  public Callers(Security security, Function<HttpServerRequest, Optional<Caller>> sessions) {
    this.security = security;
    this.sessions = sessions;
  }

  /** Returns the caller as things stand now. Ask again to learn whether they have been revoked. */
  public Optional<Caller> identify(HttpServerRequest request) {
    if (!security.needsLogin()) {
      return Optional.of(Caller.ANYONE);
    }
    return token(request).flatMap(security.accounts()::bearer).or(() -> sessions.apply(request));
  }

  /** Identifies the caller, for {@link #of} to tell. */
  public void note(RoutingContext request) {
    identify(request.request()).ifPresent(caller -> request.put(CALLER, caller));
  }

  /** Returns the caller that was noted, or nothing for a stranger. */
  public static Optional<Caller> of(RoutingContext request) {
    return Optional.ofNullable(request.get(CALLER));
  }

  public static boolean isKnown(RoutingContext request) {
    return of(request).isPresent();
  }

  /** Returns whether a request is one of the health checks, which anyone may make. */
  public static boolean asksHealth(RoutingContext request) {
    return request.normalizedPath().matches("/health(/[a-z]+)?");
  }

  /** Returns a Bearer token, or the password of Basic, which is all that some clients can send. */
  public static Optional<String> token(HttpServerRequest request) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    String[] parts = header == null ? new String[0] : header.strip().split(" +", -1);
    if (parts.length != 2) {
      return Optional.empty();
    }
    return switch (parts[0].toLowerCase(Locale.ROOT)) {
      case "bearer" -> Optional.of(parts[1]);
      case "basic" -> basicPassword(parts[1]);
      default -> Optional.empty();
    };
  }

  private static Optional<String> basicPassword(String encoded) {
    try {
      String pair = new String(Base64.getDecoder().decode(encoded), StandardCharsets.UTF_8);
      return Optional.of(pair.substring(pair.lastIndexOf(':') + 1));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
