package dev.leadline.console.api;

import dev.leadline.console.ward.Refusal.Kind;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Keeps other sites out. The Host check defeats a name that an attacker points at this machine, and
 * the Origin check a page elsewhere that has the operator's browser call the console.
 */
final class Guard implements Handler<RoutingContext> {
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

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
          "Cache-Control",
          "no-store");

  private final Set<String> hosts = new HashSet<>(LOOPBACK);

  /** Allows the loopback names, and these others in lower case. */
  Guard(Set<String> otherHosts) {
    hosts.addAll(otherHosts);
  }

  @Override
  public void handle(RoutingContext context) {
    HttpServerRequest request = context.request();
    context.response().headers().addAll(HEADERS);
    HostAndPort authority = request.authority();
    if (authority == null || !hosts.contains(authority.host().toLowerCase(Locale.ROOT))) {
      throw Kind.FORBIDDEN.because(
          "The console does not answer to that host name. Use localhost, or add the name to the"
              + " setting console.hosts.");
    }
    if (!sameOrigin(request, authority)) {
      throw Kind.FORBIDDEN.because("The console does not answer pages of other sites.");
    }
    context.next();
  }

  private static boolean sameOrigin(HttpServerRequest request, HostAndPort authority) {
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    if (origin != null) {
      String own = authority.host() + (authority.port() < 0 ? "" : ":" + authority.port());
      return origin.equalsIgnoreCase("http://" + own) || origin.equalsIgnoreCase("https://" + own);
    }
    String site = request.getHeader("Sec-Fetch-Site");
    boolean followsLink =
        request.method().equals(HttpMethod.GET)
            && "navigate".equals(request.getHeader("Sec-Fetch-Mode"));
    return site == null || site.equals("same-origin") || followsLink;
  }
}
