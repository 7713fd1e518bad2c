package dev.leadline.gateway.web;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides which web pages may open a WebSocket. A browser lets any site dial any port, but always
 * says which site it is.
 *
 * @param trusted origins at which a proxy serves the relay page
 */
record Origins(List<String> trusted) {
  /** Any other name may be a stranger's, made to point at this machine. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

  /** A request without an origin is not from a browser. */
  boolean allow(@Nullable String origin, @Nullable String host) {
    return origin == null
        || trusted.stream().anyMatch(origin::equalsIgnoreCase)
        || (host != null
            && LOOPBACK.matcher(host).matches()
            && origin.equalsIgnoreCase("http://" + host));
  }
}
