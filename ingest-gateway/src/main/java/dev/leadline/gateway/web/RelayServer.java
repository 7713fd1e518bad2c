package dev.leadline.gateway.web;

import dev.leadline.gateway.decode.DeviceKinds;
import dev.leadline.gateway.decode.DeviceProfile;
import dev.leadline.gateway.decode.Fault;
import dev.leadline.gateway.frame.Hello;
import dev.leadline.gateway.intake.DeviceAccess;
import dev.leadline.gateway.intake.Intake;
import dev.leadline.gateway.intake.Source;
import dev.leadline.service.Host;
import dev.leadline.service.security.Callers;
import dev.leadline.service.security.CrossSiteGuard;
import dev.leadline.service.security.Security;
import dev.leadline.service.security.Tokens;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Serves WebSockets and the relay page. Users know one port, so the device port hands HTTP to this
 * server through a private one. It runs on the gateway's event loop.
 */
public final class RelayServer {
  private static final int MOST_MESSAGE_BYTES = 64 * 1024;

  /** Room for pages that are loading, beside a WebSocket for each device. */
  private static final int SPARE_CONNECTIONS = 1_000;

  private static final int IDLE_SECONDS = 60;

  /** A browser can set no header on a WebSocket, so it offers its token as a second protocol. */
  private static final String PROTOCOL = "leadline";

  private static final Pattern TOKEN_PROTOCOL = Pattern.compile("leadline\\.token\\.([\\w-]+)");

  private final Vertx vertx;
  private final Intake intake;
  private final CrossSiteGuard sites;
  private final List<String> trustedOrigins;
  private final NetClient bridge;
  private final Map<String, SocketSession> sessions = new HashMap<>();
  private int privatePort;
  private int bridged;

  /** {@code trustedOrigins} may open a WebSocket, as may this server's own page. */
  public RelayServer(Vertx vertx, Intake intake, Security security, List<String> trustedOrigins) {
    this.vertx = vertx;
    this.intake = intake;
    this.sites = new CrossSiteGuard(security, Set.of());
    this.trustedOrigins = trustedOrigins;
    this.bridge = vertx.createNetClient();
  }

  public Future<?> start() {
    Router router = Router.router(vertx);
    router.get("/stream").handler(this::openStream);
    RelayPage.addRoutes(router);
    vertx.setPeriodic(
        1000,
        unused -> {
          sessions.values().removeIf(SocketSession::isClosed);
          sessions.values().forEach(SocketSession::everySecond);
        });
    HttpServerOptions options =
        new HttpServerOptions()
            .setHttp2ClearTextEnabled(false)
            .addWebSocketSubProtocol(PROTOCOL)
            .setPerMessageWebSocketCompressionSupported(false)
            .setPerFrameWebSocketCompressionSupported(false)
            .setMaxWebSocketFrameSize(MOST_MESSAGE_BYTES)
            .setMaxWebSocketMessageSize(MOST_MESSAGE_BYTES)
            .setIdleTimeout(IDLE_SECONDS);
    return vertx
        .createHttpServer(options)
        .requestHandler(router)
        .listen(0, Host.LOOPBACK)
        .onSuccess(server -> privatePort = server.actualPort());
  }

  /** Takes over a socket of the device port, from which the start of a request has been read. */
  public void adopt(NetSocket outer, Buffer opening) {
    if (bridged >= intake.limits().devices() + SPARE_CONNECTIONS) {
      outer.close();
      return;
    }
    bridged++;
    outer.closeHandler(unused -> bridged--);
    var inward = outer.pipe();
    bridge
        .connect(privatePort, Host.LOOPBACK)
        .onFailure(unused -> outer.close())
        .onSuccess(
            inner -> {
              inner.write(opening);
              inward.to(inner);
              inner.pipeTo(outer);
            });
  }

  /** Returns the profile that a request's query describes, or throws with what is wrong. */
  static DeviceProfile profile(RoutingContext request) {
    return DeviceKinds.profile(
        parameter(request, "kind", Source.FRAMES.profile().kind()),
        parameter(request, "options", ""));
  }

  private void openStream(RoutingContext request) {
    String origin = request.request().getHeader(HttpHeaders.ORIGIN);
    if (origin != null && !isTrusted(origin, request.request())) {
      String reason = "refused; if the relay page is served there, add it to gateway.relay_origins";
      intake.faults().report(Fault.FOREIGN_ORIGIN, "a page of " + origin, reason);
      RelayPage.refuse(request, 403, reason);
      return;
    }
    try {
      Source source = source(request);
      String session = parameter(request, "session", "");
      String from = parameter(request, "from", "0");
      if (!session.matches("[\\w-]{0,64}") || !from.matches("\\d{1,15}")) {
        throw new IllegalArgumentException("session must be a short word, and from a count");
      }
      String token = token(request.request());
      if (!source.name().isEmpty()
          && !intake.admission().admits(source.name(), Tokens.digest(token))) {
        turnAway(request, source.name(), !session.isEmpty());
        return;
      }
      request
          .request()
          .toWebSocket()
          .onSuccess(socket -> attach(socket, session, token, Long.parseLong(from), source))
          .onFailure(unused -> RelayPage.refuse(request, 400, "open this as a WebSocket"));
    } catch (IllegalArgumentException e) {
      RelayPage.refuse(request, 400, String.valueOf(e.getMessage()));
    }
  }

  /** A browser lets any site dial any port, but always says which site it is. */
  private boolean isTrusted(String origin, HttpServerRequest request) {
    return trustedOrigins.stream().anyMatch(origin::equalsIgnoreCase)
        || (sites.knowHost(request) && CrossSiteGuard.sameOrigin(request));
  }

  private static String token(HttpServerRequest request) {
    Matcher offered =
        TOKEN_PROTOCOL.matcher(String.valueOf(request.getHeader("Sec-WebSocket-Protocol")));
    return Callers.token(request).orElse(offered.find() ? offered.group(1) : "");
  }

  /** A page cannot read why an upgrade failed, so a relay is told on the socket. */
  private void turnAway(RoutingContext request, String deviceId, boolean relayed) {
    String reason = DeviceAccess.refusal(deviceId);
    intake.faults().report(Fault.BAD_TOKEN, "a websocket for " + deviceId, reason);
    if (relayed && request.request().canUpgradeToWebSocket()) {
      request.request().toWebSocket().onSuccess(socket -> SocketSession.dismiss(socket, reason));
    } else {
      request.response().putHeader("WWW-Authenticate", Callers.CHALLENGE);
      RelayPage.refuse(request, 401, reason);
    }
  }

  private void attach(ServerWebSocket socket, String name, String token, long from, Source source) {
    // A session is resumed only with the token that opened it.
    String key = name + " " + Tokens.digest(token);
    SocketSession session = sessions.get(key);
    if (session == null || session.isClosed()) {
      session = new SocketSession(intake, !name.isEmpty(), token);
    }
    if (!name.isEmpty()) {
      sessions.put(key, session);
    }
    session.attach(socket, from, source);
  }

  private static Source source(RoutingContext request) {
    DeviceProfile profile = profile(request);
    String name = parameter(request, "name", "");
    if (!name.isEmpty() || !profile.kind().equals(Source.FRAMES.profile().kind())) {
      Hello.checkDeviceId(name);
    }
    return new Source(name, profile);
  }

  private static String parameter(RoutingContext request, String name, String standard) {
    return request.request().getParam(name, standard);
  }
}
