package dev.leadline.service.security;

import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.Set;

/** Guards a port that serves only status: health for anyone, and the rest for any API token. */
public final class StatusGuard implements Handler<RoutingContext> {
  private final Callers callers;
  private final CrossSiteGuard sites;

  public StatusGuard(Security security) {
    callers = new Callers(security, request -> Optional.empty());
    sites = new CrossSiteGuard(security, Set.of());
  }

  @Override
  public void handle(RoutingContext request) {
    callers.note(request);
    if (!Callers.isKnown(request) && !Callers.asksHealth(request)) {
      request.response().putHeader("WWW-Authenticate", Callers.CHALLENGE);
      refuse(
          request, 401, "Send an API token; 'leadline token add NAME --role metrics' makes one.");
    } else if (!sites.allowHost(request) || !CrossSiteGuard.sameOrigin(request.request())) {
      refuse(request, 403, "This port answers neither other sites nor that name. Use localhost.");
    } else {
      request.next();
    }
  }

  private static void refuse(RoutingContext request, int status, String reason) {
    request
        .response()
        .setStatusCode(status)
        .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; charset=utf-8")
        .end(reason + "\n");
  }
}
