package dev.leadline.console.api;

import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.service.security.Caller;
import dev.leadline.service.security.Callers;
import dev.leadline.service.security.CrossSiteGuard;
import dev.leadline.service.security.Role;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;

/** Comes before every route: it finds out who calls, and keeps other sites out. */
final class Guard implements Handler<RoutingContext> {
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
              + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
              + " require-trusted-types-for 'script'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cross-Origin-Opener-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final Callers callers;
  private final CrossSiteGuard sites;

  Guard(Callers callers, CrossSiteGuard sites) {
    this.callers = callers;
    this.sites = sites;
  }

  @Override
  public void handle(RoutingContext request) {
    request.response().headers().addAll(HEADERS);
    callers.note(request);
    if (!sites.allowHost(request)) {
      throw Kind.FORBIDDEN.because(
          "The console does not answer to that host name. Use localhost, or add the name to the"
              + " setting console.hosts.");
    }
    if (!CrossSiteGuard.sameOrigin(request.request())) {
      throw Kind.FORBIDDEN.because("The console does not answer pages of other sites.");
    }
    request.next();
  }

  /** Refuses a request unless its caller has at least this role. */
  static void require(RoutingContext request, Role role) {
    Caller caller =
        Callers.of(request)
            .orElseThrow(() -> Kind.NOT_LOGGED_IN.because("Sign in, or send a valid API token."));
    if (!caller.role().includes(role)) {
      throw Kind.FORBIDDEN.because(
          caller.kind() == Caller.Kind.LAPSED_USER
              ? "You signed in too long ago for that. Sign in again."
              : "That needs the role %s, and yours is %s.".formatted(role, caller.role()));
    }
  }
}
