package dev.leadline.console.api;

import dev.leadline.service.security.Callers;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** The page's files, from the class path. They hold no data, so anyone may have them. */
final class Assets {
  private static final String ROOT = "/dev/leadline/console/";
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  private Assets() {}

  static void addRoutes(Router router) {
    router.get("/").blockingHandler(Assets::serveStation, false);
    router.get("/login").blockingHandler(request -> serve(request, "login.html"), false);
    router
        .getWithRegex("/page/(?<file>(?:[a-z]+/)?[a-z-]+\\.(?:js|css|svg))")
        .blockingHandler(request -> serve(request, request.pathParam("file")), false);
  }

  static byte[] read(String name) throws IOException {
    try (InputStream file = Assets.class.getResourceAsStream(ROOT + name)) {
      if (file == null) {
        throw new FileNotFoundException(name);
      }
      return file.readAllBytes();
    }
  }

  private static void serveStation(RoutingContext request) {
    if (Callers.isKnown(request)) {
      serve(request, "index.html");
    } else {
      request.response().setStatusCode(303).putHeader(HttpHeaders.LOCATION, "login").end();
    }
  }

  private static void serve(RoutingContext request, String name) {
    try {
      Buffer content = Buffer.buffer(read("page/" + name));
      String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
      request.response().putHeader(HttpHeaders.CONTENT_TYPE, type).end(content);
    } catch (FileNotFoundException e) {
      request.fail(404);
    } catch (IOException e) {
      request.fail(e);
    }
  }
}
