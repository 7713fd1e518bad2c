package dev.leadline.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadline.service.security.Role;
import dev.leadline.service.security.Tokens;
import io.vertx.ext.web.Route;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Walks the routes of the running router, so that a new one cannot go unchecked. */
@ExtendWith(Rig.Shared.class)
class RolesTest {
  private static final String ASSETS = "GET /page/main.js";
  private static final Set<String> OPEN =
      Set.of(
          "GET /",
          "GET /login",
          ASSETS,
          "POST /api/session",
          "GET /health",
          "GET /health/live",
          "GET /health/ready");

  /** Every route that departs from the rule: a viewer reads, and an operator changes. */
  private static Role leastRole(String route) {
    if (route.matches("\\w+ /(metrics|registry.*|api/session|api/openapi.json)")) {
      return Role.METRICS;
    }
    if (route.equals("GET /api/audit")) {
      return Role.ADMIN;
    }
    return route.startsWith("GET ") || route.endsWith("/prints") ? Role.VIEWER : Role.OPERATOR;
  }

  @Test
  void everyRouteAdmitsExactlyTheRolesThatItShould(Rig rig, @TempDir Path directory) {
    try (Locked locked = new Locked(rig, directory)) {
      List<String> routes = routesOf(locked.console());
      assertThat(routes).hasSizeGreaterThan(40).contains("GET /api/live", "GET /metrics", ASSETS);

      SoftAssertions softly = new SoftAssertions();
      for (Role role : Role.values()) {
        walk(locked, routes, role, locked.token("t" + role, role), softly);
        if (role != Role.METRICS) {
          walk(locked, routes, role, locked.session("u" + role, role), softly);
        }
      }
      walk(locked, routes, null, new String[0], softly);
      walk(
          locked,
          routes,
          null,
          new String[] {"Authorization", "Bearer " + Tokens.API.create()},
          softly);
      walk(
          locked,
          routes,
          null,
          new String[] {"Cookie", "leadline-session=" + Tokens.SESSION.create()},
          softly);
      softly.assertAll();
    }
  }

  private static void walk(
      Locked locked, List<String> routes, Role role, String[] header, SoftAssertions softly) {
    for (String route : routes) {
      String[] parts = route.split(" ", -1);
      int status = locked.client().call(parts[0], parts[1], "", header).status();
      var check = softly.assertThat(status).as("%s as %s %s", route, role, List.of(header));
      if (OPEN.contains(route) || (role != null && role.includes(leastRole(route)))) {
        check.isNotIn(401, 403, 405, 500);
      } else {
        check.isEqualTo(role == null ? 401 : 403);
      }
    }
  }

  /** Returns a request for each route. Logging out comes last, since it ends the session. */
  private static List<String> routesOf(Console console) {
    Set<String> found = new TreeSet<>();
    for (Route route : console.routes()) {
      if (route.getPath() == null && route.isRegexPath()) {
        assertThat("/page/main.js")
            .as("the only pattern is that of the page's files")
            .matches(route.getName());
        found.add(ASSETS);
      } else if (route.getPath() != null) {
        String path = route.getPath().replaceAll(":\\w+", "nobody");
        Stream<?> methods =
            route.methods() == null ? Stream.of("GET", "POST", "DELETE") : route.methods().stream();
        methods.forEach(method -> found.add(method + " " + path));
      }
    }
    assertThat(found.remove("DELETE /api/session")).isTrue();
    return Stream.concat(found.stream(), Stream.of("DELETE /api/session")).toList();
  }
}
