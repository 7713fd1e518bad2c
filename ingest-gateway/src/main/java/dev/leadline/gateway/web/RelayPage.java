package dev.leadline.gateway.web;

import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.decode.DeviceProfile;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The relay page's files, and the device profiles that it asks for. */
final class RelayPage {
  private static final String POLICY =
      "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";
  private static final List<String> SCRIPTS =
      List.of("relay.js", "uplink.js", "session.js", "bluetooth.js", "serial.js");

  private RelayPage() {}

  static void addRoutes(Router router) {
    router
        .route()
        .handler(
            request -> {
              request.response().putHeader("Content-Security-Policy", POLICY);
              request.response().putHeader("X-Content-Type-Options", "nosniff");
              request.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-cache");
              request.next();
            });
    serve(router, "/", "index.html", "text/html");
    serve(router, "/relay/relay.css", "relay.css", "text/css");
    SCRIPTS.forEach(script -> serve(router, "/relay/" + script, script, "text/javascript"));
    router.get("/relay/kinds").handler(request -> request.json(kinds()));
    router.get("/relay/profile").handler(RelayPage::answerProfile);
    router.route().handler(request -> refuse(request, 404, "the relay page is at /"));
    router.route().failureHandler(request -> refuse(request, 400, "the request cannot be read"));
  }

  static void refuse(RoutingContext request, int status, String reason) {
    if (!request.response().headWritten()) {
      request
          .response()
          .setStatusCode(status)
          .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; charset=utf-8")
          .end(reason);
    }
  }

  private static void serve(Router router, String path, String file, String type) {
    Buffer content;
    try (InputStream in = RelayPage.class.getResourceAsStream(file)) {
      content = Buffer.buffer(Objects.requireNonNull(in, file).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    router
        .get(path)
        .handler(
            request ->
                request
                    .response()
                    .putHeader(HttpHeaders.CONTENT_TYPE, type + "; charset=utf-8")
                    .end(content));
  }

  private static JsonArray kinds() {
    JsonArray kinds = new JsonArray();
    for (DeviceKinds.Kind kind : DeviceKinds.ALL) {
      kinds.add(
          describe(DeviceKinds.profile(kind.name(), kind.example()))
              .put("title", kind.title())
              .put("example", kind.example()));
    }
    return kinds;
  }

  private static void answerProfile(RoutingContext request) {
    try {
      request.json(describe(RelayServer.profile(request)));
    } catch (IllegalArgumentException e) {
      refuse(request, 400, String.valueOf(e.getMessage()));
    }
  }

  private static JsonObject describe(DeviceProfile profile) {
    DeviceProfile.Gatt gatt = profile.gatt();
    return new JsonObject()
        .put("kind", profile.kind())
        .put("advertised", DeviceKinds.named(profile.kind()).advertised())
        .put("start", profile.start())
        .put("stop", profile.stop())
        .put("commandMillis", DeviceProfile.COMMAND_MILLIS)
        .put("startUpSeconds", profile.startUp().toSeconds())
        .put("baud", profile.baud())
        .put(
            "gatt",
            gatt == null
                ? null
                : new JsonObject()
                    .put("service", gatt.service())
                    .put("commands", gatt.commands())
                    .put("notifying", gatt.notifying()));
  }
}
