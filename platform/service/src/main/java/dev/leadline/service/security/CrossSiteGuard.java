package dev.leadline.service.security;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Keeps other sites out. The Host check defeats a name that an attacker points at this machine, and
 * the Origin check a page elsewhere that has the operator's browser call Leadline.
 */
public final class CrossSiteGuard {
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

  /** Nobody can point an address somewhere else, as they can a name. */
  private static final Pattern ADDRESS =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

  private final Security security;
  private final Set<String> otherHosts;

  /** Knows the loopback names, the certificate's, and these others in lower case. */
  public CrossSiteGuard(Security security, Set<String> otherHosts) {
    this.security = security;
    this.otherHosts = otherHosts;
  }

  /**
   * Returns whether a request may use its host name. A page that borrowed a name has no API token,
   * so programs may use any; nor does a stranger's health check tell it anything.
   */
  public boolean allowHost(RoutingContext request) {
    return knowHost(request.request())
        || Callers.of(request)
            .map(caller -> caller.kind() == Caller.Kind.TOKEN)
            .orElseGet(() -> Callers.asksHealth(request));
  }

  /** Returns whether a request names this server. */
  public boolean knowHost(HttpServerRequest request) {
    HostAndPort authority = request.authority();
    String host = authority == null ? "" : authority.host().toLowerCase(Locale.ROOT);
    return LOOPBACK.contains(host)
        || otherHosts.contains(host)
        || security.goesBy(host)
        || (security.isExposed() && ADDRESS.matcher(host).matches());
  }

  /** Returns whether a request is from this server's own page, a link to it, or no browser. */
  public static boolean sameOrigin(HttpServerRequest request) {
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    if (origin != null) {
      String own = request.getHeader(HttpHeaders.HOST);
      // Plain HTTP may have come through a proxy that ended TLS. The other way round, never.
      return own != null
          && (origin.equalsIgnoreCase("https://" + own)
              || (!request.isSSL() && origin.equalsIgnoreCase("http://" + own)));
    }
    String site = request.getHeader("Sec-Fetch-Site");
    boolean followsLink =
        request.method().equals(HttpMethod.GET)
            && "navigate".equals(request.getHeader("Sec-Fetch-Mode"));
    return site == null || site.equals("same-origin") || followsLink;
  }
}
