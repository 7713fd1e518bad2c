package dev.leadline.console.api;

import dev.leadline.console.ward.Refusal;
import dev.leadline.console.ward.Refusal.Kind;
import dev.leadline.service.Host;
import dev.leadline.service.security.Callers;
import dev.leadline.service.security.CrossSiteGuard;
import dev.leadline.service.security.Role;
import dev.leadline.service.security.Security;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything that the console's port serves. */
public final class Api implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Api.class);

  /** Room for the largest schema that a registry client looks up. */
  private static final int LARGEST_BODY_BYTES = 64 * 1024;

  private static final int LARGEST_MESSAGE_BYTES = 16 * 1024;
  private static final int IDLE_SECONDS = 60;
  private static final int MOST_WAITING = 64;

  private record Lane(WorkerExecutor workers, Semaphore places) {}

  private final Map<Route.Work, Lane> lanes = new EnumMap<>(Route.Work.class);
  private final Router router;
  private final ConsoleParts station;

  /** Builds the routes. They answer to the loopback names and to {@code hosts}. */
  public Api(Host host, ConsoleParts station, Set<String> hosts, int mostViewers) {
    this.station = station;
    for (Route.Work work : Route.Work.values()) {
      String name = "console-" + work + "-" + Integer.toHexString(System.identityHashCode(this));
      WorkerExecutor workers = host.vertx().createSharedWorkerExecutor(name, work.threads);
      lanes.put(work, new Lane(workers, new Semaphore(MOST_WAITING)));
    }
    router = Router.router(host.vertx());
    Security security = station.security();
    Callers callers =
        new Callers(
            security,
            request ->
                SessionRoutes.secret(request)
                    .flatMap(secret -> station.sessions().find(secret, security.accounts())));
    // Two routes, since Vert.x would put a body handler before any other on one.
    router.route().handler(new Guard(callers, new CrossSiteGuard(security, hosts)));
    router.get(LiveFeed.PATH).handler(new LiveFeed(host, station, callers, mostViewers));
    router.route().handler(BodyHandler.create(false).setBodyLimit(LARGEST_BODY_BYTES));
    List<Route> routes = routes(station);
    routes.stream().filter(route -> route.role() == null).forEach(this::add);
    Assets.addRoutes(router);
    // Whatever is added below this needs a login or a token.
    router.route().handler(Api::turnStrangersAway);
    routes.stream().filter(route -> route.role() != null).forEach(this::add);
    host.addStatusRoutes(router);
    SchemaRoutes.addRoutes(router);
    router.route().failureHandler(request -> refuse(request, refusal(request)));
    for (int status : List.of(400, 404, 405)) {
      router.errorHandler(status, request -> refuse(request, refusal(status)));
    }
  }

  /** Returns the limits under which the server listens. */
  public static HttpServerOptions serverOptions() {
    return new HttpServerOptions()
        .setHttp2ClearTextEnabled(false)
        .setIdleTimeout(IDLE_SECONDS)
        .setPerMessageWebSocketCompressionSupported(false)
        .setPerFrameWebSocketCompressionSupported(false)
        .setMaxWebSocketMessageSize(LARGEST_MESSAGE_BYTES);
  }

  public Router router() {
    return router;
  }

  static List<Route> routes(ConsoleParts station) {
    return Stream.of(
            new PatientRoutes(station).routes(),
            new HistoryRoutes(station).routes(),
            new AlertRoutes(station).routes(),
            new PlacementRoutes(station).routes(),
            new SessionRoutes(station).routes(),
            new AuditRoutes(station).routes(),
            new SystemRoutes(station).routes())
        .flatMap(List::stream)
        .toList();
  }

  private void add(Route route) {
    String path = route.path().replaceAll("\\{(\\w+)}", ":$1");
    router.route(route.method(), path).handler(request -> answer(route, request));
  }

  private static void turnStrangersAway(RoutingContext request) {
    if (!Callers.asksHealth(request)) {
      Guard.require(request, Role.METRICS);
    }
    request.next();
  }

  private void answer(Route route, RoutingContext request) {
    if (route.role() != null) {
      Guard.require(request, route.role());
    }
    Call call = new Call(request, station.clock());
    Lane lane = lanes.get(route.work());
    if (lane == null || !lane.places().tryAcquire()) {
      throw Kind.UNAVAILABLE.because("The console has too many requests in hand. Try again.");
    }
    lane.workers()
        .executeBlocking(
            () -> {
              if (request.response().closed()) {
                throw Kind.UNAVAILABLE.because("The client has gone.");
              }
              try {
                return Json.encodeToBuffer(route.answer().apply(call));
              } finally {
                call.audited().forEach(station.audit()::record);
              }
            },
            false)
        .onComplete(done -> lane.places().release())
        .onComplete(done -> request.response().headers().addAll(call.answerHeaders()))
        .onFailure(request::fail)
        .onSuccess(
            json -> {
              request.response().setStatusCode(call.status());
              request.response().putHeader(HttpHeaders.CONTENT_TYPE, "application/json").end(json);
            });
  }

  private static Refusal refusal(RoutingContext request) {
    if (request.failure() instanceof Refusal refusal) {
      return refusal;
    }
    if (request.failure() instanceof KafkaException) {
      return Kind.UNAVAILABLE.because("Kafka does not answer. Try again when it is back.");
    }
    if (request.statusCode() >= Kind.FAILED.status()) {
      LOG.error("A request to the console failed", request.failure());
    }
    return refusal(request.statusCode());
  }

  private static Refusal refusal(int status) {
    return switch (status) {
      case 404 -> Kind.NOT_FOUND.because("There is no such route. See /api/openapi.json.");
      case 405 ->
          Kind.WRONG_METHOD.because("This route has no such method. See /api/openapi.json.");
      case 413 ->
          Kind.TOO_LARGE.because("A body may have " + LARGEST_BODY_BYTES + " bytes at most.");
      default ->
          status < Kind.FAILED.status()
              ? Kind.INVALID.because("The request is malformed.")
              : Kind.FAILED.because("The console failed to answer. Its log says why.");
    };
  }

  private static void refuse(RoutingContext request, Refusal refusal) {
    if (!request.response().ended() && !request.response().closed()) {
      request.response().setStatusCode(refusal.kind().status());
      if (refusal.kind() == Kind.NOT_LOGGED_IN) {
        request.response().putHeader("WWW-Authenticate", Callers.CHALLENGE);
      }
      request.json(
          new JsonObject()
              .put("error", refusal.kind().name())
              .put("message", refusal.getMessage()));
    }
  }

  @Override
  public void close() {
    lanes.values().forEach(lane -> lane.workers().close().await());
  }
}
